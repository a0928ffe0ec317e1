import { attribute } from "@/components/connect/page-set-ups";
import type { FlagDefinition } from "@/lib/engine/model/types";
import { toPayload, type ValueType } from "@/lib/engine/model/values";

export const STACKS = ["React", "Next.js", "Node", "Unleash", "OpenFeature", "curl"] as const;
export type Stack = (typeof STACKS)[number];

export interface SnippetSubject extends Pick<FlagDefinition, "key" | "type" | "fallback" | "serverOnly"> {
  /** The name of one of its variants, if it has any. */
  variant?: string;
}

const literal = JSON.stringify;
const USER = `{ userId: "42" }`;
const GETTERS: Record<ValueType, string> = { string: "String", number: "Number", json: "Object" };
const PARSERS: Record<ValueType, string> = { string: "String", number: "Number", json: "JSON.parse" };

function branch(condition: string): string {
  return `if (${condition}) {\n  // …\n}`;
}

function react({ key, type, variant }: SnippetSubject): string {
  const using = (name: string, code: string): string =>
    `import { ${name} } from "flagyard-sdk/react";\n\n${code}`;
  if (type) return using("useFlagValue", `const value = useFlagValue(${literal(key)});`);
  if (variant !== undefined)
    return using(
      "useVariant",
      `const variant = useVariant(${literal(key)});\n${branch(`variant?.name === ${literal(variant)}`)}`,
    );
  return using("Gate", `<Gate flag=${attribute(key)} fallback={null}>\n  <Feature />\n</Gate>`);
}

function fromView({ key, type, variant }: SnippetSubject): string {
  if (type) return `const value = view.getValue(${literal(key)});`;
  if (variant === undefined) return branch(`view.isEnabled(${literal(key)})`);
  return branch(`view.getVariant(${literal(key)})?.name === ${literal(variant)}`);
}

function next(flag: SnippetSubject): string {
  if (flag.type || flag.variant !== undefined)
    return `const view = await flags.getFlags();\n${fromView(flag)}`;
  const key = literal(flag.key);
  return `// In a page: redirects while it is off.
await flags.requireFeature(${key});

// In a route: answers 403.
export const GET = flags.guardRoute(${key}, () =>
  Response.json({ ok: true }),
);`;
}

function unleash({ key, type, fallback = null, variant }: SnippetSubject): string {
  const asked = `${literal(key)}, ${USER}`;
  if (type)
    return `const { payload } = unleash.getVariant(${asked});
// There is no payload while it is off.
const value = ${PARSERS[type]}(payload?.value ?? ${literal(toPayload(type, fallback).value)});`;
  if (variant === undefined) return branch(`unleash.isEnabled(${asked})`);
  return `const variant = unleash.getVariant(${asked});\n${branch(`variant.name === ${literal(variant)}`)}`;
}

function openFeature({ key, type, fallback = null, variant, serverOnly }: SnippetSubject): string {
  const call = (method: string, otherwise: unknown): string =>
    `await client.${method}(${literal(key)}, ${literal(otherwise)}, {\n  targetingKey: "42",\n});`;
  const start = `${serverOnly ? "// A server-only flag needs a backend token.\n" : ""}const client = OpenFeature.getClient();\n`;
  if (type) return `${start}const value = ${call(`get${GETTERS[type]}Value`, fallback)}`;
  if (variant === undefined) return `${start}const enabled = ${call("getBooleanValue", false)}`;
  return `${start}const { variant } = ${call("getBooleanDetails", false)}\n${branch(`variant === ${literal(variant)}`)}`;
}

function curl({ key, type, variant }: SnippetSubject, environment: string, origin: string): string {
  const path = `${encodeURIComponent(key).replaceAll("'", "%27")}?${new URLSearchParams({ environment })}`;
  const lines =
    type || variant !== undefined
      ? [
          `-H "Content-Type: application/json"`,
          `-d '{"context":{"targetingKey":"42"}}'`,
          `'${origin}/ofrep/v1/evaluate/flags/${path}'`,
        ]
      : [`'${origin}/api/feature-flags/status/${path}'`];
  return [`curl -H "Authorization: Bearer $FLAGYARD_TOKEN"`, ...lines].join(" \\\n  ");
}

/** Code that asks for a flag in an app that is set up, with its key escaped for each language. */
export function snippetsFor(
  flag: SnippetSubject,
  environment: string,
  origin: string,
): Partial<Record<Stack, string>> {
  return {
    ...(!flag.serverOnly && { React: react(flag) }),
    "Next.js": next(flag),
    Node: `const view = await flags.forContext(${USER});\n${fromView(flag)}`,
    Unleash: unleash(flag),
    OpenFeature: openFeature(flag),
    curl: curl(flag, environment, origin),
  };
}

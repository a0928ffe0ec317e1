import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/system/package-root";
import { tempFolder, writeFiles } from "@/test/machine";
import { typeErrors } from "@/test/type-check";
import { type SnippetSubject, snippetsFor } from "./snippets";

const ODD = `a"b'$c&amp;\\\`{日本}`;
const FLAGS: SnippetSubject[] = [
  { key: ODD },
  { key: "plain<{x}>" },
  { key: `${ODD}.split`, variant: ODD },
  { key: `${ODD}.text`, type: "string", fallback: ODD },
  { key: `${ODD}.number`, type: "number", fallback: -1.5 },
  { key: `${ODD}.json`, type: "json", fallback: { [ODD]: [null] } },
];
const snippets = (flag) => snippetsFor(flag, "it's", "http://localhost");
const SET_UP = {
  React: "declare function Feature(): null;",
  "Next.js": `declare const flags: import("flagyard-sdk/next").NextFlags<import("flagyard-sdk").Key, import("flagyard-sdk").ValueReader>;`,
  Node: `declare const flags: import("flagyard-sdk").FullClient;`,
  Unleash: `declare const unleash: import("unleash-client").Unleash;`,
  OpenFeature: `import { OpenFeature } from "@openfeature/server-sdk";`,
};

test("every snippet compiles against its SDK, with a registry that knows only the exact keys", async () => {
  const [folder, root] = [tempFolder(), packageRoot()];
  const flags = Object.fromEntries(FLAGS.map(({ key, type, fallback }) => [key, { type, fallback }]));
  const files = FLAGS.flatMap((flag, index) =>
    Object.entries(SET_UP).map(([stack, setUp]) => [
      `${stack}${index}.tsx`,
      `${setUp}\n${snippets(flag)[stack]}`,
    ]),
  );
  writeFiles(folder, {
    ...Object.fromEntries(files),
    "registry.ts": `import { defineFlags } from "flagyard-sdk";
      const registry = defineFlags(${JSON.stringify({ flags })});
      declare module "flagyard-sdk" { interface Register { flags: typeof registry } }`,
  });
  const paths = {
    "flagyard-sdk": [join(root, "lib/sdk/index.ts")],
    "flagyard-sdk/*": [join(root, "lib/sdk/*/index.ts")],
    "*": [join(root, "node_modules/@types/*"), join(root, "node_modules/*")],
  };
  const typeRoots = [join(root, "node_modules/@types")];
  expect(await typeErrors(folder, { allowJs: true, skipLibCheck: true, typeRoots, paths })).toBe("");
});

test.each(FLAGS)("the shell hands curl the token and the key $key", (flag) => {
  const script = `FLAGYARD_TOKEN=secret; curl() { printf '%s\\n' "$@"; }\n${snippets(flag).curl}`;
  const given = execFileSync("sh", ["-c", script], { encoding: "utf8" }).trim().split("\n");
  const url = new URL(given.at(-1));
  expect(given).toContain("Authorization: Bearer secret");
  expect(decodeURIComponent(url.pathname.split("/").at(-1))).toBe(flag.key);
  expect(url.searchParams.get("environment")).toBe("it's");
});

test("a server-only flag has no browser code", () => {
  expect(Object.values(snippets({ key: "a" })).join()).toContain("flagyard-sdk/react");
  expect(Object.values(snippets({ key: "a", serverOnly: true })).join()).not.toContain("flagyard-sdk/react");
});

import { z } from "zod";
import type { Study } from "../studies";
import { OPERATORS, type Rule, type Segment } from "../targeting";
import type { FlagDefinition, Pack, StateValues } from "../types";

// SQL can put any JSON in a list. What cannot be read gives way to something that is valid and reaches nobody,
// so no other code need be careful, and the next save of that row mends it. Limits are not checked here.

/** Told what is wrong, and how to mend it. */
export type Report = (problem: string) => void;

const text = z.union([z.string(), z.number().transform(String)]);
const constraints = z.array(
  z.looseObject({
    contextName: z.string(),
    operator: z.enum(OPERATORS),
    values: z.array(z.string()).optional(),
    value: text.optional(),
    inverted: z.boolean().optional(),
    caseInsensitive: z.boolean().optional(),
  }),
);
const variants = z.array(
  z.looseObject({
    name: z.string(),
    weight: z.number(),
    stickiness: z.string().optional(),
    payload: z.looseObject({ type: z.enum(["string", "number", "json", "csv"]), value: text }).optional(),
    overrides: z.array(z.looseObject({ contextName: z.string(), values: z.array(z.string()) })).optional(),
  }),
);
const rule = z.looseObject({
  name: z.string(),
  title: z.string().optional(),
  disabled: z.boolean().optional(),
  parameters: z.record(z.string(), text).optional(),
  constraints: constraints.optional(),
  segments: z.array(z.int()).optional(),
  variants: variants.optional(),
});

export const NOBODY: Rule = {
  name: "flexibleRollout",
  title: "Off: what was stored cannot be read",
  parameters: { rollout: "0", groupId: "unreadable", stickiness: "default" },
};

/** The rules that can be read stay, disabled, so that a save does not lose them. */
export function readableState<State extends Pick<StateValues, "rules" | "variants">>(
  state: State,
  report?: Report,
): State {
  if (state.rules.length + state.variants.length === 0) return state;
  const rules = state.rules.flatMap((each): Rule | [] => rule.safeParse(each).data ?? []);
  const own = variants.safeParse(state.variants).data;
  if (own && rules.length === state.rules.length) return { ...state, rules, variants: own };
  report?.(`its ${own ? "rules" : "variants"} cannot be read, so it is off. Save its rules again`);
  const disabled = rules.map((each) => ({ ...each, disabled: true }));
  return { ...state, rules: [NOBODY, ...disabled], variants: own ?? [] };
}

const metrics = z.array(z.looseObject({ metric: z.string(), worse: z.enum(["higher", "lower"]) }));
const study = z.union([
  z.looseObject({ kind: z.literal("experiment"), control: z.string(), metrics, stickiness: z.string() }),
  z
    .looseObject({
      kind: z.literal("rollout"),
      stage: z.int().min(0),
      stages: z.array(z.looseObject({ percent: z.number(), minSeconds: z.number() })),
      metrics,
      stickiness: z.string(),
      groupId: z.string(),
      constraints,
      segments: z.array(z.int()),
    })
    .refine(({ stage, stages }) => stage < stages.length),
]);

export function readableStudy(stored: unknown, report?: Report): Study | undefined {
  if (stored === null) return undefined;
  const read = study.safeParse(stored).data;
  if (!read) report?.("its rollout or experiment cannot be read, and is left out. Start it again");
  return read;
}

export function readableSegment(segment: Segment, report?: Report): Segment {
  const read = constraints.safeParse(segment.constraints).data;
  if (!read) report?.("its constraints cannot be read, so it matches nobody. Save them again");
  return { ...segment, constraints: read ?? [{ contextName: "userId", operator: "IN", values: [] }] };
}

function isNames(list: unknown): boolean {
  return Array.isArray(list) && list.every((name) => typeof name === "string");
}

function namesIn(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((name) => typeof name === "string") : [];
}

const LISTS = ["requires", "cascadesOff", "requiredEnvVars", "dockerProfiles", "tags"] as const;
/** A flag is off while it requires one that does not exist. */
export const MISSING_FLAG = "(unreadable)";

export function readableDefinition<Flag extends FlagDefinition>(flag: Flag, report?: Report): Flag {
  const broken = LISTS.filter((field) => !isNames(flag[field]));
  if (broken.length === 0) return flag;
  report?.(
    `its ${broken.join(" and ")} cannot be read, so it is off. Edit it, and take '${MISSING_FLAG}' out of what it requires`,
  );
  const lists = Object.fromEntries(broken.map((field) => [field, namesIn(flag[field])]));
  return { ...flag, ...lists, requires: [...namesIn(flag.requires), MISSING_FLAG] };
}

export function readablePack(pack: Pack, report?: Report): Pack {
  if (isNames(pack.flags)) return pack;
  report?.("some of its list of flags cannot be read, and is left out. Edit it");
  return { ...pack, flags: namesIn(pack.flags) };
}

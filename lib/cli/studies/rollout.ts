import { FlagyardError } from "@/lib/engine/model/errors";
import type { MetricInput, Operation } from "@/lib/engine/model/operations";
import type { Rollout } from "@/lib/engine/model/rollouts";
import { stateOf } from "@/lib/engine/model/snapshot";
import { indexBy } from "@/lib/engine/model/wire";
import { splitList } from "@/lib/engine/targeting/rules";
import type { Backend } from "../backend/backend";
import type { SaveOptions, ServerOptions } from "../options";
import { saveOperations } from "../save-operations";
import { findNamed } from "../suggest";
import { print, printJson } from "../terminal";
import { openFlag } from "./open-flag";
import type { TypedStage } from "./parse-plan";
import { rolloutLines } from "./study-lines";

type Options = ServerOptions & SaveOptions;

interface StartOptions extends Options {
  stages: TypedStage[];
  every: number;
  minUnits?: number;
  metric?: MetricInput[];
  segment?: string[];
  where?: [string, string][];
  stickiness?: string;
  group?: string;
}

export async function start(flag: string, options: StartOptions): Promise<void> {
  const { stages, every, minUnits, metric, segment = [], where = [], stickiness, group } = options;
  if (minUnits && !metric)
    throw new FlagyardError("invalid", "Units are counted only for a metric: --min-units needs --metric.");
  const { backend, snapshot } = await openFlag(flag, options);
  const segments = indexBy([...snapshot.segments.values()], ({ name }) => name);
  const operation: Operation = {
    op: "rollout",
    flag,
    stages: stages.map(({ percent, minSeconds = every }) =>
      percent === 100 ? { percent, minSeconds: 0 } : { percent, minSeconds, minUnits },
    ),
    metrics: metric,
    stickiness,
    groupId: group,
    segments: segment.map((name) => findNamed("segment", name, segments).id),
    constraints: where.map(([contextName, list]) => ({
      contextName,
      operator: "IN",
      values: splitList(list),
    })),
  };
  await saveOperations(backend, snapshot, [operation], options);
}

export async function status(flag: string, options: ServerOptions): Promise<void> {
  const { server, latest } = await openFlag(flag, options);
  const rollout = await server.json<Rollout>(await latest("rollout"));
  if (options.json) printJson(rollout);
  else print(rolloutLines(rollout, server.url));
}

/** For the steps that need no approval. */
export async function steer(verb: string, flag: string, { comment, ...options }: Options): Promise<void> {
  const { server, latest } = await openFlag(flag, options);
  const rollout = await server.json<Rollout>(`${await latest("rollout")}/${verb}`, {
    body: { comment },
    writes: true,
  });
  if (options.json) printJson(rollout);
  else print(rollout.sentence);
}

/** These depart from what was agreed, so they show their plan like any other save. */
export async function leavePlan(verb: "advance" | "cancel", flag: string, options: Options): Promise<void> {
  const { server, backend, snapshot, latest } = await openFlag(flag, options);
  const { study } = stateOf(snapshot, flag);
  if (study?.kind !== "rollout")
    throw new FlagyardError("not_found", `'${flag}' is under no rollout in ${snapshot.environment}.`);
  const path = `${await latest("rollout")}/${verb}`;
  const save: Backend["save"] = async (_operations, agreed) => {
    const { steps } = await server.json<Rollout>(path, { body: agreed, writes: true });
    return {
      revision: steps.findLast(({ revision }) => revision !== null)?.revision ?? undefined,
      changes: [],
    };
  };
  const operation: Operation =
    verb === "cancel"
      ? { op: "end-study", flag }
      : { op: "advance", flag, percent: study.stages[study.stage + 1]?.percent };
  await saveOperations({ ...backend, save }, snapshot, [operation], options);
}

import type { Experiment } from "@/lib/engine/model/experiment";
import type { MetricInput } from "@/lib/engine/model/operations";
import type { SaveOptions, ServerOptions } from "../options";
import { saveOperations } from "../save-operations";
import { note, print, printJson } from "../terminal";
import { openFlag } from "./open-flag";
import { experimentLines } from "./study-lines";

type Options = ServerOptions & SaveOptions;

function show(experiment: Experiment, url: string, { json }: Options): void {
  if (json) printJson(experiment);
  else print(experimentLines(experiment, url));
  note(experiment.warnings.map(({ message }) => `Warning: ${message}`));
}

export async function start(
  flag: string,
  options: Options & { control: string; metric: MetricInput[] },
): Promise<void> {
  const { backend, snapshot } = await openFlag(flag, options);
  const { control, metric: metrics } = options;
  await saveOperations(backend, snapshot, [{ op: "experiment", flag, control, metrics }], options);
}

export async function status(flag: string, options: Options): Promise<void> {
  const { server, latest } = await openFlag(flag, options);
  show(await server.json(await latest("experiment")), server.url, options);
}

export async function stop(flag: string, options: Options): Promise<void> {
  const { server, latest } = await openFlag(flag, options);
  const call = { body: { comment: options.comment }, writes: true };
  show(await server.json(`${await latest("experiment")}/stop`, call), server.url, options);
}

import { type Command, Option } from "commander";
import { DEFAULT_PERCENTS } from "@/lib/engine/model/studies";
import { COMMENT_OPTION, pairs, withSaveOptions, withServerOptions } from "../options";
import { metrics, parseCount, parseDuration, parseStages } from "./parse-plan";

const METRIC = "--metric <name[,setting=value]>";
const STEERING = {
  pause: "stop its clock; harm still rolls it back",
  resume: "let a paused rollout go on",
  "roll-back": "put back what it found; needs no approval",
} as const;

export function declareStudyCommands(program: Command): void {
  const rollout = program.command("rollout").description("raise a flag in stages, and roll it back on harm");
  withSaveOptions(withServerOptions(rollout.command("start <key>")))
    .description("switch the flag on at the first stage, and let the server take it from there")
    .addOption(
      new Option("--stages <list>", "rising percentages, each with its own time if you like: 5:30m,25,100")
        .argParser(parseStages)
        .default(
          DEFAULT_PERCENTS.map((percent) => ({ percent })),
          DEFAULT_PERCENTS.join(),
        ),
    )
    .addOption(
      new Option("--every <time>", "the least time in each stage")
        .argParser(parseDuration)
        .default(3_600, "1h"),
    )
    .option("--min-units <n>", "the units that each arm needs before a step", parseCount)
    .option(METRIC, "roll back when this gets worse (default: higher); can be repeated", metrics)
    .option(
      "--segment <name>",
      "only within this segment; can be repeated",
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option("--where <field=a,b>", "only where the field is one of these; can be repeated", pairs)
    .option("--stickiness <field>", "the field whose value is the unit (default: userId)")
    .option("--group <id>", "another one starts with other users (default: the key)")
    .action(async (key, options) => (await import("./rollout")).start(key, options));
  withServerOptions(rollout.command("status <key>"))
    .description("show the flag's latest rollout")
    .action(async (key, options) => (await import("./rollout")).status(key, options));
  for (const [verb, description] of Object.entries(STEERING))
    withServerOptions(rollout.command(`${verb} <key>`))
      .description(description)
      .option(...COMMENT_OPTION)
      .action(async (key, options) => (await import("./rollout")).steer(verb, key, options));
  withSaveOptions(withServerOptions(rollout.command("advance <key>")))
    .description("go to the next stage now")
    .action(async (key, options) => (await import("./rollout")).leavePlan("advance", key, options));
  withSaveOptions(withServerOptions(rollout.command("cancel <key>")))
    .description("end it, and leave the flag as it is")
    .action(async (key, options) => (await import("./rollout")).leavePlan("cancel", key, options));

  const experiment = program.command("experiment").description("compare a flag's variants");
  withSaveOptions(withServerOptions(experiment.command("start <key>")))
    .description("start counting; nobody's answer changes")
    .requiredOption("--control <variant>", "the variant that the others are compared with")
    .requiredOption(METRIC, "what to compare; can be repeated, and the first decides", metrics)
    .action(async (key, options) => (await import("./experiment")).start(key, options));
  withServerOptions(experiment.command("status <key>"))
    .description("show the results of the flag's latest experiment")
    .action(async (key, options) => (await import("./experiment")).status(key, options));
  withServerOptions(experiment.command("stop <key>"))
    .description("stop counting, and leave the flag as it is")
    .option(...COMMENT_OPTION)
    .action(async (key, options) => (await import("./experiment")).stop(key, options));
}

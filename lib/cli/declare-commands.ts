import { type Command, Option } from "commander";
import { FLAG_KINDS } from "@/lib/engine/model/types";
import { VALUE_TYPES } from "@/lib/engine/model/values";
import {
  pairs,
  REGISTRY_OPTION,
  URL_OPTION,
  withBackendOptions,
  withContextOptions,
  withSaveOptions,
  withServerOptions,
} from "./options";
import { parseFailOn } from "./scan/fail-on";

const WORKSPACE = "-w, --workspace <name>";
const OWNER = ["--owner <team>", "show only this team's flags"] as const;
const YES = ["-y, --yes", "save without asking"] as const;
const OUTPUT = ["-o, --output <file>", "write to this file, not to standard output"] as const;
const QUERY = ["--query <name=value>", "another option of the HTTP route; can be repeated", pairs] as const;

/** Each action imports its own code, so that a command loads no more than it uses. */
export function declareCommands(program: Command): void {
  withBackendOptions(program.command("list"))
    .description("show every flag and pack")
    .option(WORKSPACE, "show this workspace's values")
    .option(...OWNER)
    .action(async (options) => (await import("./commands/list")).list(options));

  withSaveOptions(withBackendOptions(program.command("feature <key> <on|off>")))
    .description("switch a flag, and all that follows from it")
    .option(WORKSPACE, "set this workspace's override instead; the value reset removes it")
    .action(async (key, value, options) => (await import("./commands/switch")).feature(key, value, options));

  withSaveOptions(withBackendOptions(program.command("pack <key> <on|off>")))
    .description("switch every flag of a pack, and all that follows")
    .option(WORKSPACE, "set this workspace's overrides instead")
    .action(async (key, value, options) => (await import("./commands/switch")).pack(key, value, options));

  withSaveOptions(withServerOptions(program.command("create <key>")))
    .description("create a flag on a server")
    .option("--label <text>", "its name for people")
    .option("--description <text>", "what it does")
    .option("--category <name>", "the group that it is listed in")
    .addOption(new Option("--kind <kind>", "what it is for (default: release)").choices(FLAG_KINDS))
    .option("--requires <keys...>", "the flags that must be on for it")
    .option("--tags <tags...>", "its tags")
    .option("--owner <team>", "the team that owns it")
    .option("--expires-at <date>", "when it is listed as stale, such as 2030-01-31")
    .option("--default <on|off>", "how it starts in every environment (default: off)")
    .addOption(new Option("--type <type>", "the kind of value that it holds, if any").choices(VALUE_TYPES))
    .option("--fallback <value>", "its value while it is off; needed with --type")
    .option("--schema <json>", "a JSON Schema that its values must fit")
    .action(async (key, options) => (await import("./commands/create")).create(key, options));

  withSaveOptions(withServerOptions(program.command("percentage <key> <0-100>")))
    .description("give a flag to a share of its users; raising it keeps everyone who was in")
    .option("--on", "also switch the flag on, with what it requires")
    .option("--rule <number|new>", "the rule to change, where several could be meant")
    .action(async (key, value, options) =>
      (await import("./commands/percentage")).percentage(key, value, options),
    );

  withSaveOptions(withContextOptions(withBackendOptions(program.command("value <key> [value]"))))
    .description("print a typed flag's value, or set it")
    .option("--reset", "remove the value that was set")
    .option("--rule <number>", "set or reset this rule's value, not the environment's")
    .action(async (key, text, options) => (await import("./commands/value")).value(key, text, options));

  withContextOptions(withBackendOptions(program.command("explain <key>")))
    .description("say why a flag is on or off")
    .action(async (key, options) => (await import("./commands/explain")).explain(key, options));

  withSaveOptions(withServerOptions(program.command("sync")))
    .description("create and update a server's definitions from the registry")
    .option(...REGISTRY_OPTION)
    .option(...YES)
    .action(async (options) => (await import("./commands/sync")).sync(options));

  program
    .command("types")
    .description("write the keys as TypeScript, so that a mistyped one fails the type check")
    .option(...URL_OPTION)
    .addOption(new Option("--local", "use the registry even though FLAGYARD_URL is set").conflicts("url"))
    .addOption(new Option(...REGISTRY_OPTION).conflicts("url"))
    .option(...OUTPUT)
    .action(async (options) => (await import("./commands/types")).types(options));

  withBackendOptions(program.command("scan [paths...]"))
    .description("find where code uses flags, and which keys are unknown or unused")
    .addOption(
      new Option("--fail-on <list>", "what exits with 2: any of unknown,archived,unused, or none")
        .argParser(parseFailOn)
        .default(["unknown", "archived"], "unknown,archived"),
    )
    .option(
      "--exclude <pattern>",
      "leave this out too, written as in .gitignore; can be repeated",
      (pattern, earlier: string[] = []) => [...earlier, pattern],
    )
    .option("--uses", "also list each use of a known key")
    .action(async (paths, options) => (await import("./scan/scan")).scan(paths, options));

  withServerOptions(program.command("stale"))
    .description("list the flags that have expired or seem to have done their job, by owner")
    .option("--days <n>", "how long a flag must have been fully on or unchecked (default: 14)")
    .option(...OWNER)
    .action(async (options) => (await import("./commands/stale")).stale(options));

  withSaveOptions(withServerOptions(program.command("import <file>")))
    .description("save a file to a server as one revision; - reads standard input")
    .option("--projects-as-teams", "for an Unleash file: each project becomes the team that owns its flags")
    .option(...QUERY)
    .option(...YES)
    .action(async (path, options) => (await import("./commands/import-export")).importFile(path, options));

  program
    .command("export")
    .description("write out a server's flags")
    .option(...URL_OPTION)
    .option("--format <name>", "json, yaml, configmap (overrides) or csv (history)")
    .option(...QUERY)
    .option(...OUTPUT)
    .action(async (options) => (await import("./commands/import-export")).exportFile(options));
}

import { type Command, InvalidArgumentError, Option } from "commander";
import type { EvaluationContext } from "@/lib/engine/model/targeting";

export interface ServerOptions {
  url?: string;
  environment?: string;
  json?: boolean;
}

export interface BackendOptions extends ServerOptions {
  local?: boolean;
  registry?: string;
  state?: string;
}

export const URL_OPTION = ["--url <address>", "the server (default: FLAGYARD_URL)"] as const;
export const REGISTRY_OPTION = ["--registry <file>", "the registry: JSON, YAML or a module"] as const;
export const COMMENT_OPTION = ["-m, --comment <text>", "why, for the server's history"] as const;
export const FULL_OPTION = ["--full", "print every line of a large plan"] as const;

/** For a command that needs a server. The token is never an option, which `ps` and a shell's history would show. */
export function withServerOptions(command: Command): Command {
  return command
    .option(...URL_OPTION)
    .option("-e, --environment <name>", "the environment (default: FLAGYARD_ENVIRONMENT, or the server's)")
    .option("--json", "print the result as JSON");
}

/** For a command that works on a server or on local files: see `openBackend`. */
export function withBackendOptions(command: Command): Command {
  return withServerOptions(command)
    .addOption(new Option("--local", "use local files even though FLAGYARD_URL is set").conflicts("url"))
    .addOption(new Option(...REGISTRY_OPTION).conflicts("url"))
    .addOption(
      new Option("--state <file>", "the local switches (default: .flagyard-flags.json)").conflicts("url"),
    );
}

export interface SaveOptions {
  dryRun?: boolean;
  digest?: string;
  comment?: string;
  emergency?: string;
  yes?: boolean;
  full?: boolean;
  markdown?: boolean;
  json?: boolean;
}

export function withSaveOptions(command: Command): Command {
  return command
    .option("-n, --dry-run", "show what would change, and save nothing")
    .addOption(
      new Option("--markdown", "a dry run, printed as a comment for a pull request")
        .implies({ dryRun: true })
        .conflicts(["json", "full"]),
    )
    .option(...FULL_OPTION)
    .option("--digest <digest>", "save only the plan for which --markdown or --json gave this digest")
    .option(...COMMENT_OPTION)
    .option("--emergency <reason>", "save to a protected environment without approval");
}

export interface ContextOptions {
  user?: string;
  session?: string;
  workspace?: string;
  context?: [string, string][];
}

export function withContextOptions(command: Command): Command {
  return command
    .option("-u, --user <id>", "for this userId")
    .option("--session <id>", "for this sessionId")
    .option("-w, --workspace <name>", "for this workspace")
    .option("-c, --context <name=value>", "any other field; can be repeated", pairs);
}

export function contextFrom({ user, session, workspace, context = [] }: ContextOptions): EvaluationContext {
  const named = Object.entries({ userId: user, sessionId: session, workspace });
  return Object.fromEntries([...context, ...named].filter(([, value]) => value !== undefined));
}

/** Collects a repeated `--option name=value`. */
export function pairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.indexOf("=");
  if (at < 1) throw new InvalidArgumentError("Write it as name=value.");
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

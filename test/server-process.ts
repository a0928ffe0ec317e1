import { type SpawnOptions, spawn } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "@/lib/system/package-root";
import { isBuilt } from "@/scripts/steps/build.js";
import { until } from "./until";

/** `undefined` unsets a variable. */
export type Env = Record<string, string | undefined>;

const SETTING = /^(FLAGYARD_|FEATURE_FLAG_|UNLEASH_|DATABASE_URL$|PORT$|HOST$)/;
let built: boolean | undefined;

/** Runs the built `flagyard start`, or another command, without waiting for it. It inherits no settings. */
export function spawnServer(
  env: Env,
  [program, ...args] = [process.execPath, join(packageRoot(), "bin/flagyard.js"), "start"],
  options: SpawnOptions = {},
) {
  built ??= isBuilt();
  if (!built) throw new Error("The build is missing or out of date. Run `npm run build`.");
  const inherited = Object.entries(process.env).filter(([name]) => !SETTING.test(name));
  const child = spawn(program, args, {
    ...options,
    env: { ...Object.fromEntries(inherited), PORT: "0", ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let output = "";
  let ended = false;
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
    });
  const abandon = () => child.kill("SIGKILL");
  process.once("exit", abandon);
  const exited = new Promise<number | null>((resolve) => child.once("close", resolve)).finally(() => {
    ended = true;
    process.off("exit", abandon);
  });

  return {
    pid: child.pid as number,
    exited,
    output: () => output,
    /** Sends a signal and gives the exit code. */
    signal(name: NodeJS.Signals) {
      child.kill(name);
      return exited;
    },
    waitFor(pattern: RegExp) {
      const failure = () => `The server never printed ${pattern}. It printed:\n${output}`;
      return until(() => {
        if (ended && !pattern.test(output)) throw new Error(failure());
        return pattern.exec(output);
      }, failure);
    },
  };
}

import { Command } from "commander";
import { isDeferral, isFlagyardError } from "@/lib/engine/model/errors";
import { version } from "@/package.json";
import { declareCommands } from "./declare-commands";
import { declareSetupCommands } from "./setup/declare-setup-commands";
import { declareStudyCommands } from "./studies/declare-study-commands";
import { note, printJson } from "./terminal";

/** With every command that needs none of the server's code. */
export function createProgram(): Command {
  const program = new Command("flagyard")
    .description("Feature flags that know what they depend on")
    .version(version)
    .configureOutput({
      // These quote what was typed.
      outputError: (text) =>
        note(
          text
            .replace(/^error:/, "flagyard:")
            .trimEnd()
            .split("\n"),
        ),
    });

  declareCommands(program);
  declareStudyCommands(program);
  declareSetupCommands(program);
  return program;
}

export async function runProgram(program: Command): Promise<never> {
  let wantsJson = false;
  program.hook("preAction", (_, command) => {
    wantsJson = command.opts().json === true;
  });

  // A reader that leaves early, as `head` does, must not stop a save halfway.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });

  try {
    await program.parseAsync();
  } catch (error) {
    if (isFlagyardError(error)) {
      note(`flagyard: ${error.message}`);
      if (wantsJson) printJson({ error });
    } else {
      console.error(error);
    }
    // A script must be able to tell a request from both a save and a failure.
    process.exitCode = isDeferral(error) ? 3 : 1;
  }

  // Next, or a registry module, may leave handles open. An exit would cut off what a pipe has yet to take.
  for (const stream of [process.stdout, process.stderr])
    await new Promise((flushed) => stream.write("", flushed));
  process.exit();
}

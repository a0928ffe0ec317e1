import { Command, Option } from "commander";
import { isFlagyardError } from "@/lib/engine/errors";
import { version } from "@/package.json";

const program = new Command("flagyard")
  .description("Feature flags that know what they depend on")
  .version(version);

program
  .command("start")
  .description("run the server, with settings from the environment")
  .addOption(new Option("--dev", "compile the dashboard on demand").hideHelp())
  .action(async (options: { dev?: boolean }) => {
    const { start } = await import("./start");
    await start(options);
    // Next leaves handles open.
    process.exit();
  });

try {
  await program.parseAsync();
} catch (error) {
  console.error(isFlagyardError(error) ? `flagyard: ${error.message}` : error);
  process.exit(1);
}

import { main } from "./main";
import { processTerminal } from "./terminal";

/** Runs the command in this process. The launcher calls it; so does the build, to learn what is worth compiling. */
export async function start(argv = process.argv.slice(2), terminal = processTerminal): Promise<void> {
  process.exitCode = await main(argv, terminal);
}

import { main } from "./main";
import { processTerminal } from "./terminal";

/** Runs the command in this process. The build calls it too, to learn what is worth compiling. */
export async function start(argv = process.argv.slice(2), terminal = processTerminal): Promise<void> {
  process.exitCode = await main(argv, terminal);
}

/** Runs the command and ends the process, with no wait for the heap to be taken down. Only Windows writes in the background. */
export async function run(): Promise<void> {
  await start();
  if (process.platform !== "win32") process.exit();
}

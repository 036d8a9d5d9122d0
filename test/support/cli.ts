import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { main } from "../../src/cli/main";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const LAUNCHER = join(ROOT, "bin/gramnorm.js");

/** Runs the command in this process. `args` is a list, or a string to split at spaces. */
export async function gramnorm(args, input = "", { env = {}, terminals = [], ticker = undefined } = {}) {
  const result = { out: "", err: "", exit: 0 };
  result.exit = await main(typeof args === "string" ? args.split(" ").filter(Boolean) : args, {
    out: (text) => {
      result.out += text;
    },
    err: (text) => {
      result.err += text;
    },
    input: () => Buffer.from(input),
    isTerminal: (stream) => terminals.includes(stream),
    env,
    ticker,
  });
  return result;
}

/** Makes a folder with these files the working directory, until the test ends. */
export function inFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gramnorm-")));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(ROOT);
    rmSync(folder, { recursive: true, force: true });
  });
  return folder;
}

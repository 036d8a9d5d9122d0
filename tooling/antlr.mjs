import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratch } from "./common.mjs";

/** ANTLR's first error for a grammar, if it has one. `beside` maps the names of the files that it needs to their texts. */
export function antlrComplaint(text, beside = new Map()) {
  const own = `${/^\s*(?:\w+\s+)?grammar\s+(\w+)\s*;/m.exec(text)?.[1]}.g4`;
  let complaint;
  inScratch((cwd) => {
    for (const [name, content] of [...beside, [own, text]]) writeFileSync(join(cwd, name), content);
    const vocabulary = `${/tokenVocab\s*=\s*'?(\w+)/.exec(text)?.[1]}.g4`;
    const files = beside.has(vocabulary) ? [vocabulary, own] : [own];
    const args = ["-Dlanguage=Java", "--lib", cwd, "-o", cwd, "--", ...files];
    const { status, stdout, stderr, error } = spawnSync(process.env.ANTLR ?? "antlr-ng", args, {
      cwd,
      encoding: "utf8",
    });
    // It exits with 0 after an error.
    complaint = error?.message ?? /error\(.*/.exec(stdout + stderr)?.[0] ?? (status === 0 ? undefined : stderr.trim());
  });
  return complaint;
}

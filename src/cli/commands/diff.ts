import type { Command } from "commander";
import { compare, isSame } from "../../grammar/compare";
import { Spelling } from "../../print/spelling";
import { diffJson, diffText } from "../../report/diff";
import { addCommonOptions, formatOption } from "../options";
import { EXIT, type Exit, type Session } from "../session";

export function define(command: Command): void {
  command.argument("<a>", "the old grammar").argument("<b>", "the new grammar").addOption(formatOption("json"));
  addCommonOptions(command);
}

export const examples = [
  ["diff old.bnf new.bnf", "see what changed, whatever the layout, order or notation"],
  ["diff --format json old.bnf new.json", "the same for a script"],
] as const;

export async function run(session: Session, command: Command): Promise<Exit> {
  const [a, b] = [await session.load(command.args[0]), await session.load(command.args[1])];
  const difference = compare(a.grammar, b.grammar);
  const spelling = new Spelling(a.grammar, b.grammar);
  session.out(
    command.opts().format === "json"
      ? diffJson(difference, [a.source, b.source], spelling)
      : diffText(difference, [a.source.name, b.source.name], spelling, session.palette),
  );
  return isSame(difference) ? EXIT.fine : EXIT.no;
}

import type { Command } from "commander";
import { Summary } from "../../analysis/summary";
import { Work } from "../../language/work";
import { analysisDot, analysisJson, analysisText } from "../../report/analysis";
import { within } from "../../support/diagnostic";
import { addWordOptions, alphabetOf, type WordOptions } from "../language";
import { addCommonOptions } from "../options";
import { EXIT, type Exit, type Session } from "../session";

export function define(command: Command): void {
  command.argument("[file]", "the grammar; none, or -, is standard input");
  addCommonOptions(addWordOptions(command, "dot"));
}

export const examples = [
  ["analyze sums.cfg", "see how a file is read, its forms, FIRST and FOLLOW"],
  ["analyze --format dot sums.cfg | dot -Tsvg > rules.svg", "draw which rule uses which"],
] as const;

export async function run(session: Session, command: Command): Promise<Exit> {
  const options = command.opts<WordOptions>();
  const input = await session.load(command.args[0] ?? "-");
  const work = new Work("finding FIRST and FOLLOW", options, session.progress);
  const summary = new Summary(input.grammar, alphabetOf([input], options), (steps) => work.spend(steps));
  const render = options.format === "json" ? analysisJson : options.format === "dot" ? analysisDot : analysisText;
  session.out(within(input.source, () => render({ ...input, summary }, session.palette)));
  return EXIT.fine;
}

import type { Command } from "commander";
import { Summary } from "../../analysis/summary";
import { alphabetOf } from "../../language/subjects";
import { Work } from "../../language/work";
import { type Analyzed, analysisDot, analysisReport, analysisText } from "../../report/analysis";
import { jsonDocument } from "../../report/json";
import { Refusal, within } from "../../support/diagnostic";
import { addWordOptions, type WordOptions } from "../language";
import { addCommonOptions } from "../options";
import { EXIT, type Exit, type Session } from "../session";

export function define(command: Command): void {
  command.argument("[file]", "the grammar; none, or -, is standard input").option("--table", "add the LL(1) table");
  addCommonOptions(addWordOptions(command, "dot"));
}

export const examples = [
  ["analyze sums.cfg", "see how a file is read, its forms, FIRST and FOLLOW"],
  ["analyze --format dot sums.cfg | dot -Tsvg > rules.svg", "draw which rule uses which"],
] as const;

const analysisJson = (analyzed: Analyzed) => jsonDocument(analysisReport(analyzed));

export async function run(session: Session, command: Command): Promise<Exit> {
  const options = command.opts<WordOptions & { readonly table?: boolean }>();
  if (options.table && options.format === "dot")
    throw new Refusal({ message: "a graph has no place for --table", help: "use --format text or --format json" });
  const input = await session.load(command.args[0] ?? "-");
  const work = new Work("finding FIRST and FOLLOW", options, session.progress);
  const summary = new Summary(input.grammar, alphabetOf([input], options), (steps) => work.spend(steps));
  const render = options.format === "json" ? analysisJson : options.format === "dot" ? analysisDot : analysisText;
  session.out(within(input.source, () => render({ ...input, summary, hasTable: options.table }, session.palette)));
  return EXIT.fine;
}

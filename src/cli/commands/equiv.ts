import type { Command } from "commander";
import { compareLanguages, respelledExternals } from "../../language/compare/equivalence";
import { Work } from "../../language/work";
import { verdictJson, verdictText } from "../../report/verdict";
import { listOf } from "../../support/wording";
import { addWordOptions, alphabetOf, forWords, type WordOptions } from "../language";
import { addCommonOptions, count } from "../options";
import { EXIT, type Exit, type Session } from "../session";

interface Options extends WordOptions {
  readonly maxLength?: number;
  readonly seed?: number;
}

export function define(command: Command): void {
  command
    .argument("<a>", "a grammar")
    .argument("<b>", "another, in any notation")
    .option("--max-length <n>", "compare all words up to this length, before trying longer ones", count)
    .option("--seed <n>", "the seed of the random words (default: 1)", count);
  addCommonOptions(addWordOptions(command));
}

export const examples = [
  ["equiv before.bnf after.bnf", "check a rewrite of your own"],
  ["equiv --format json spec.abnf model.gbnf", "compare across notations, for a script"],
] as const;

export async function run(session: Session, command: Command): Promise<Exit> {
  const options = command.opts<Options>();
  const inputs = await forWords(
    session,
    [await session.load(command.args[0]), await session.load(command.args[1])],
    options,
  );
  const grammars = inputs.map(({ grammar }) => grammar);
  const aliases = respelledExternals(grammars);
  const pairs = [...aliases].map(([second, first]) => `<${second}> as <${first}>`);
  if (pairs.length > 0) session.warn([{ message: `taking the external ${listOf(pairs, 3)}` }], inputs[1].source);

  const alphabet = alphabetOf(inputs, options, aliases);
  const work = new Work("confirming the witness", options, session.progress);
  const verdict = compareLanguages(grammars, alphabet, { ...options, trustsPasses: true }, work);
  const sides = inputs.map((input) => ({ ...input, name: input.source.name }));
  session.out(
    options.format === "json"
      ? verdictJson(verdict, sides, alphabet)
      : verdictText(verdict, sides, alphabet, session.palette),
  );
  return verdict.result === "different" ? EXIT.no : EXIT.fine;
}

import { alikeBlocks } from "../../analysis/alike";
import { Alphabet, type Word } from "../../analysis/alphabet";
import { distinct, type Grammar, type Production, size, weightOf } from "../../grammar/grammar";
import { isNonterminal, type Sym, SymbolTable } from "../../grammar/symbols";
import { runPasses } from "../../passes/run";
import { passNamed } from "../../passes/table";
import { cached, sum } from "../../support/collections";
import { ifAffordable } from "../../support/limits";
import { NOWHERE } from "../../support/source";

/** Two grammars as one, whose terminals are letters. Its start is the first one's, and it keeps the second one's. */
function join(grammars: readonly Grammar[], alphabet: Alphabet): Grammar {
  const symbols = new SymbolTable();
  const rules = new Map<Sym, readonly Production[]>();
  const places = new Map<Word, Sym>();
  const isWeighted = grammars.some((grammar) => grammar.isWeighted);
  const made = (head: Sym, body: Sym[], weight: number): Production =>
    isWeighted ? { head, body, source: NOWHERE, weight } : { head, body, source: NOWHERE };
  const place = (letters: Word): Sym => {
    if (letters.length === 1) return symbols.intern("literal", String(letters[0].id));
    const head = symbols.intern("nonterminal", `class${places.size}`);
    const width = sum(letters, ({ weight }) => weight);
    rules.set(
      head,
      letters.map((letter) => made(head, [place([letter])], letter.weight / width)),
    );
    return head;
  };
  const [start, ...keep] = grammars.map((grammar, side) => {
    const spelled = new Map<Sym, Sym[]>();
    const spell = (symbol: Sym) =>
      cached(spelled, symbol, () =>
        isNonterminal(symbol)
          ? [symbols.intern("nonterminal", `side${side}${symbol.name}`)]
          : alphabet.places(symbol).map((letters) => cached(places, letters, place)),
      );
    for (const [name, rule] of grammar.rules) {
      const [head] = spell(name);
      rules.set(head, distinct(rule.map((each) => made(head, each.body.flatMap(spell), weightOf(each)))));
    }
    return spell(grammar.start)[0];
  });
  return { start, keep, rules, symbols, isWeighted, inputNames: new Set() };
}

function startsAreAlike(both: Grammar): boolean {
  return alikeBlocks(both, []).some((block) => block.has(both.start) && block.has(both.keep[0]));
}

/** Whether two grammars are the same once rules that differ only in their names are taken as one. */
export function areAlike(grammars: readonly Grammar[], alphabet: Alphabet): boolean {
  return startsAreAlike(join(grammars, alphabet));
}

const REDUCTIONS = ["simplify", "cnf", "left-recursion", "left-factor", "eps", "unit", "bin", "term", "gnf"];

/** The pass after which two grammars are alike, if there is one. Passes keep the language, so that is a proof. */
export function commonReduction(grammars: readonly Grammar[], alphabet: Alphabet): string | undefined {
  const larger = Math.max(...grammars.map(size));
  const options = { maxSize: Math.min(2_000_000, 50_000 + 100 * larger) };
  const works = (name: string) => {
    const reduce = (grammar: Grammar) => runPasses(grammar, [passNamed(name)], options);
    if (areAlike(grammars.map(reduce), alphabet)) return true;
    // Terminals that are cut up differently, such as a class and its characters, meet only when spelled as letters.
    const isCutUp = alphabet.chars || grammars.some(({ symbols }) => symbols.all.some(({ set }) => set));
    const spelled = isCutUp && name === "cnf" ? grammars.map((grammar) => reduce(join([grammar], alphabet))) : [];
    return spelled.length > 0 && areAlike(spelled, new Alphabet(spelled));
  };
  return REDUCTIONS.slice(0, larger > 20_000 ? 4 : undefined).find((name) => ifAffordable(() => works(name)));
}

import { type Grammar, isUnit, productions } from "../grammar/grammar";
import type { Sym } from "../grammar/symbols";
import { lazy } from "../support/collections";
import { type Alphabet, type Token, typicalToken } from "./alphabet";
import { cycles, leftRecursive } from "./corners";
import { nullable, useful } from "./derivable";
import { isChomsky, isGreibach, isInForm } from "./forms";
import { Shortest, unbounded } from "./lengths";
import { type Lookaheads, Prediction } from "./predict";

/** A shortest word can be exponentially long. Past this length, only the length is told. */
const LONGEST_SHOWN = 10_000;

/** The facts that `analyze` tells, each computed when it is first asked for. */
export class Summary {
  readonly empties = () => nullable(this.grammar);
  readonly recursive = lazy(
    () => new Set(leftRecursive(this.grammar, this.empties()).flatMap(({ members }) => members)),
  );
  readonly useful = () => useful(this.grammar);
  readonly conflicts = lazy(() => this.prediction().conflicts());
  readonly table = () => this.prediction().cells(1);
  private readonly prediction = lazy(() => new Prediction(this.grammar, this.alphabet, this.empties(), this.spend));

  constructor(
    readonly grammar: Grammar,
    readonly alphabet: Alphabet,
    private readonly spend: (steps: number) => void,
  ) {}

  sets(head: Sym): { first: Lookaheads; follow: Lookaheads } {
    return { first: this.prediction().first(head), follow: this.prediction().follow(head) };
  }

  forms() {
    const { grammar } = this;
    const heads = [...grammar.rules.keys()];
    return {
      noEmpty: isInForm(grammar, () => true),
      noUnits: !productions(grammar).some(isUnit),
      noUseless: heads.every((head) => this.useful().has(head)) || productions(grammar).length + heads.length === 1,
      noCycles: cycles(grammar, this.empties()).length === 0,
      noLeftRecursion: this.recursive().size === 0,
      leftFactored: [...grammar.rules.values()].every(
        (rule) => new Set(rule.map(({ body }) => body[0])).size === rule.length,
      ),
      ll1: this.conflicts().length === 0 && this.recursive().size === 0,
      cnf: isInForm(grammar, isChomsky),
      gnf: isInForm(grammar, isGreibach),
    };
  }

  language(): { extent: "empty" | "finite" | "infinite"; length?: number; word?: Token[] } {
    const { grammar, alphabet } = this;
    const shortest = new Shortest(grammar, (terminal) => alphabet.places(terminal).length);
    const length = shortest.of(grammar.start);
    if (length === Infinity) return { extent: "empty" };
    const terminals = length > LONGEST_SHOWN ? undefined : [...shortest.word(grammar.start)];
    const word = terminals?.flatMap((terminal) => alphabet.places(terminal).map(([letter]) => typicalToken(letter)));
    return { extent: unbounded(grammar).has(grammar.start) ? "infinite" : "finite", length, word };
  }
}

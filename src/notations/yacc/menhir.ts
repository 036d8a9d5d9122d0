/** Turns the rules of a file for ocamlyacc or Menhir into plain ones. Each use of a parameterized rule gets a rule. */
import { cached, groupBy, lazy, pushAll } from "../../support/collections";
import { Refusal } from "../../support/diagnostic";
import { type Limits, tokenBudget } from "../../support/limits";
import type { Span } from "../../support/source";
import { figure } from "../../support/wording";
import { type Token, token } from "../../syntax/token";
import { LEXERS, type Piece } from "./lex";
import { type Body, type Definition, definitionsOf, type Term } from "./productions";

const MOST_INSTANCES = 10_000;
const LONGEST_NAME = 60;

/** The words that each rule of Menhir's standard library derives. */
const LIBRARY = [
  ...["option", "ioption", "boption", "loption"].map((name) => `${name}(x): {} | x`),
  ...["endrule", "midrule", "embedded", "anonymous", "rev", "flatten"].map((name) => `${name}(x): x`),
  ...["pair", "preceded", "terminated", "append"].map((name) => `${name}(x, y): x y`),
  ...["separated_pair", "delimited"].map((name) => `${name}(x, y, z): x y z`),
  "epsilon: {}",
  "list(x): {} | x list(x)",
  "nonempty_list(x): x | x nonempty_list(x)",
  "separated_list(s, x): {} | separated_nonempty_list(s, x)",
  "separated_nonempty_list(s, x): x | x s separated_nonempty_list(s, x)",
];
const SUFFIXES = new Map(Object.entries({ "?": "option", "*": "list", "+": "nonempty_list" }));

const byName = (definitions: Definition[]) => groupBy(definitions, ({ head }) => head.text);
const library = lazy(() => byName(definitionsOf(LEXERS.menhir(LIBRARY.join("\n")), {})));

/** What the parameters stand for. In a rule of the library, every symbol is placed at the `use` in the file. */
interface Scope {
  readonly values: ReadonlyMap<string, string>;
  readonly use?: Span;
}

/** Nothing else looks at a parameterized rule that is never used, so an edit could take away a rule that it needs. */
function checkUnused({ head, parameters, bodies }: Definition, own: ReadonlyMap<string, unknown>): void {
  const terms = bodies.flatMap((each) => each.terms);
  for (const { symbol, args } of terms) {
    for (const each of args.flat()) pushAll(terms, each.terms);
    const { type, text } = symbol;
    if (type !== "name" || /^(?:[A-Z]|error$)/.test(text) || parameters.includes(text)) continue;
    if (!own.has(text) && !library().has(text))
      throw new Refusal({ message: `${head.text} uses ${text}, which has no rule`, span: symbol });
  }
}

/** `alias` gives the token that a string stands for. */
export function menhirRules(pieces: readonly Piece[], alias: (each: Token) => Token, limits: Limits) {
  const definitions = definitionsOf(pieces, limits);
  const own = byName(definitions);
  const taken = new Set(pieces.map(({ text }) => text));
  const instances = new Map<string, string>();
  const spend = tokenBudget(limits);
  const pending: { head: Token; parts: [Body[], Scope][] }[] = [];

  function instance(key: string, words: string[], span: Span, parts: [Body[], Scope][]): string {
    return cached(instances, key, () => {
      if (instances.size >= MOST_INSTANCES)
        throw new Refusal({
          message: `expanding ${words[0]} would pass the limit of ${figure(MOST_INSTANCES)} rules made from parameterized rules`,
          span,
          help: "a rule that uses itself with a larger argument never ends",
        });
      const stem = words.join("_").slice(0, LONGEST_NAME);
      const name = taken.has(stem) ? `${stem}_${instances.size + 1}` : stem;
      const fresh = (each: string): string => (taken.has(each) ? fresh(`${each}_`) : each);
      const head = token("name", fresh(name), span);
      taken.add(head.text);
      pending.push({ head, parts });
      return head.text;
    });
  }

  /** With `isArgument`, a parameterized rule may stand without arguments, for another rule to apply. */
  function apply(name: string, args: string[], span: Span, isArgument = false): string {
    const found = own.get(name) ?? library().get(name);
    const count = found?.[0].parameters.length ?? 0;
    if (args.length === 0 && (count > 0 ? isArgument : own.has(name) || !found)) return name;
    if (!found || found.some(({ parameters }) => parameters.length !== args.length))
      throw new Refusal({
        message: found
          ? `${name} takes ${count} argument${count === 1 ? "" : "s"}, and has ${args.length} here`
          : `the parameterized rule ${name} is not in this file or in Menhir's standard library`,
        span,
        help: found ? undefined : "if another file has it, join the two",
      });
    const scope = (parameters: readonly string[]): Scope => ({
      values: new Map(parameters.map((each, at) => [each, args[at]])),
      use: own.has(name) ? undefined : span,
    });
    const words = [name, ...(args.length > 0 ? args : ["rule"])];
    const parts = found.map(({ bodies, parameters }): [Body[], Scope] => [bodies, scope(parameters)]);
    return instance(words.join(" "), words, span, parts);
  }

  function symbolOf({ symbol, args }: Term, scope: Scope, isArgument = false): Token {
    const named = alias(symbol);
    if (named.type !== "name") {
      const message = `${symbol.written} is not the alias of any token`;
      throw new Refusal({ message, span: symbol, help: `declare it, as in  %token NAME ${symbol.written}` });
    }
    const span = scope.use ?? symbol;
    const values = args.map((each) => argument(each, scope));
    return token("name", apply(scope.values.get(named.text) ?? named.text, values, span, isArgument), span);
  }

  function argument(bodies: Body[], scope: Scope): string {
    const [{ terms, mark }] = bodies;
    if (bodies.length > 1 || terms.length !== 1)
      return instance([mark.start, ...scope.values.values()].join(" "), ["group"], mark, [[bodies, scope]]);
    const suffixed = (name: string, suffix: Token) => apply(SUFFIXES.get(suffix.text) ?? "", [name], suffix);
    return terms[0].suffixes.reduce(suffixed, symbolOf(terms[0], scope, true).text);
  }

  const tokensOf = (bodies: Body[], scope: Scope): Token[] =>
    bodies.flatMap(({ mark, terms }) => [
      scope.use ? token(mark.type, mark.text, scope.use) : mark,
      ...terms.flatMap((each) => [symbolOf(each, scope), ...each.suffixes]),
    ]);

  const plain = definitions.filter(({ parameters }) => parameters.length === 0);
  const tokens = plain.flatMap(({ head, bodies }) => [head, ...tokensOf(bodies, { values: new Map() })]);
  const builtin: Token[] = [];
  for (const { head, parts } of pending)
    for (const [bodies, scope] of parts) {
      const made = tokensOf(bodies, scope);
      spend(made.length, head);
      pushAll(builtin, [head, ...made]);
    }
  const templates = definitions.filter(({ parameters }) => parameters.length > 0);
  const used = new Set([...instances.keys()].map((key) => key.split(" ")[0]));
  for (const each of templates) if (!used.has(each.head.text)) checkUnused(each, own);
  return { tokens, builtin, templates, fixtures: plain.flatMap(({ fixtures }) => fixtures) };
}

import type { Body, Grammar, Production } from "../grammar/grammar";
import { isNonterminal, type Sym } from "../grammar/symbols";
import { weightText } from "../grammar/weight";
import { visible } from "../support/escapes";
import { bareSpelling, spellName } from "./bare";

/** Spells symbols for reports, as the arrow notation does. */
export class Spelling {
  private readonly literal: (text: string) => string;

  constructor(...grammars: Grammar[]) {
    const heads = new Set<string>();
    for (const { symbols } of grammars)
      for (const symbol of symbols.all) if (isNonterminal(symbol)) heads.add(symbol.name);
    this.literal = bareSpelling(heads);
  }

  readonly symbol = ({ kind, name }: Sym): string => {
    if (kind === "literal") return this.literal(name);
    return kind === "class" ? name : visible(kind === "external" ? `<${name}>` : spellName(name));
  };

  readonly body = (body: Body): string => (body.length === 0 ? "ε" : body.map(this.symbol).join(" "));

  readonly alternative = ({ body, weight }: Pick<Production, "body" | "weight">): string =>
    weight === undefined ? this.body(body) : `${this.body(body)} [${weightText(weight)}]`;

  readonly production = (production: Pick<Production, "head" | "body" | "weight">): string =>
    `${this.symbol(production.head)} -> ${this.alternative(production)}`;
}

/**
 * What is left of a form after its first letter. Here a form or a word is a string, a character for each symbol.
 *
 * Left recursion is met by the left-corner construction: for A and B in one left-recursive group, a new symbol A/B
 * derives what completes an A once a B has been read at its start. A/A → ε, and A/B → β A/C for each C → ν B β in the
 * group in which ν can be empty.
 */

import { append, cached, must, reach } from "../../../../support/collections";
import { KEPT, type Work } from "../../../work";
import { type Entry, emptiesOf, type Form, type Pair, spell } from "../pair";
import { groupsOf, type Rules, rulesOf } from "../rules";

/** A union of forms, sorted and without repeats. */
export type Union = readonly string[];
type Moves = ReadonlyMap<string, Union>;
/** A symbol that yields the first letter, and what follows it. */
type Corner = readonly [symbol: number, rest: Form];

/** No symbol has this character. */
export const SEPARATOR = "\uffff";

export const unionOf = (forms: Iterable<string>): Union => [...new Set(forms)].sort();
export const packed = (form: Form): string => form.map((symbol) => String.fromCharCode(symbol)).join("");
export const unpacked = (form: string): Form => Array.from({ length: form.length }, (_, at) => form.charCodeAt(at));

export class Derivatives {
  /** Those of the pair, and then the new symbols. */
  readonly rules: Rules;
  private readonly entries: Entry[];
  private readonly empties: Set<number>;
  private readonly ofSymbol = new Map<number, Moves>();
  private readonly ofForm = new Map<string, Moves>();

  constructor(
    private readonly pair: Pair,
    private readonly work: Work,
  ) {
    const given = rulesOf(pair, work);
    this.entries = pair.entries.map((entry, at) => ({ ...entry, bodies: given[at] }));
    this.empties = emptiesOf({ entries: this.entries });
    const corners = given.map((bodies = []) => bodies.flatMap((body) => this.cornersOf(body)));
    const groups = groupsOf(given.length, given.keys(), (symbol) => corners[symbol].map(([first]) => first));
    const starts = groups.flatMap(({ members, cyclic }) =>
      members.map((head) => ({ head, corners: cyclic ? this.unwound(head, members, corners) : corners[head] })),
    );
    if (this.entries.length >= SEPARATOR.charCodeAt(0)) work.spend(Infinity);
    this.rules = this.entries.map(({ bodies }) => bodies);
    this.empties = emptiesOf({ entries: this.entries });
    for (const { head, corners } of starts)
      this.ofSymbol.set(head, given[head] ? this.gather(corners) : new Map([[packed([head]), [""]]]));
  }

  hasEmpty(form: string): boolean {
    for (let at = 0; at < form.length; at++) if (!this.empties.has(form.charCodeAt(at))) return false;
    return true;
  }

  /** For each letter that a word of the form starts with, exactly what can follow it. */
  moves(form: string): Moves {
    return cached(this.ofForm, form, () => this.gather(this.cornersOf(unpacked(form))));
  }

  after(union: Union, letter: string): Union {
    const parts = union.map((form) => this.moves(form).get(letter) ?? []);
    this.work.spend(6 * parts.length);
    if (parts.length === 1) return parts[0];
    const forms = parts.flat();
    this.work.spend(KEPT * (1 + forms.length));
    return unionOf(forms);
  }

  spell(form: string): string {
    return spell({ entries: this.entries }, unpacked(form));
  }

  /** The rules of the new symbols that some forms need. */
  definitions(forms: Union): string[] {
    const added = (form: Form) => form.filter((symbol) => symbol >= this.pair.entries.length);
    const bodiesOf = (symbol: number) => must(this.rules[symbol]);
    return [...reach(added(forms.flatMap(unpacked)), (symbol) => added(bodiesOf(symbol).flat()))].map((symbol) => {
      const bodies = bodiesOf(symbol).map((body) => this.spell(packed(body)));
      return `${this.spell(packed([symbol]))} → ${bodies.join(" | ")}`;
    });
  }

  private cornersOf(form: Form): Corner[] {
    const corners: Corner[] = [];
    for (const [at, symbol] of form.entries()) {
      this.work.spend(KEPT + 4 * form.length);
      corners.push([symbol, form.slice(at + 1)]);
      if (!this.empties.has(symbol)) break;
    }
    return corners;
  }

  /** Adds the symbols head/B, and gives the corners of the head that lie outside its group. */
  private unwound(head: number, members: Form, corners: readonly Corner[][]): Corner[] {
    const { entries } = this;
    const rests = new Map(
      members.map((member) => {
        const bodies: Form[] = member === head ? [[]] : [];
        const name = `${entries[head].name}/${entries[member].name}`;
        return [member, { bodies, at: entries.push({ name, bodies, side: entries[head].side }) - 1 }];
      }),
    );
    const outer: Corner[] = [];
    for (const [member, { at }] of rests)
      for (const [first, rest] of corners[member]) {
        this.work.spend(KEPT * (4 + rest.length));
        const inner = rests.get(first);
        if (inner) inner.bodies.push([...rest, at]);
        else outer.push([first, [...rest, at]]);
      }
    return outer;
  }

  /** One new symbol is only ever last in the body of another, so a cycle among them adds nothing. */
  private movesOf(symbol: number): Moves {
    return cached(this.ofSymbol, symbol, () => {
      const corners: Corner[] = [];
      const rests = new Set([symbol]);
      for (const rest of rests)
        for (const corner of must(this.rules[rest]).flatMap((body) => this.cornersOf(body)))
          if (corner[0] >= this.pair.entries.length) rests.add(corner[0]);
          else corners.push(corner);
      return this.gather(corners);
    });
  }

  private gather(corners: readonly Corner[]): Moves {
    const found = new Map<string, string[]>();
    for (const [symbol, rest] of corners) {
      const tail = packed(rest);
      for (const [letter, forms] of this.movesOf(symbol))
        for (const form of forms) {
          this.work.spend(2 * KEPT + form.length + tail.length);
          append(found, letter, form + tail);
        }
    }
    this.work.spend(3 * KEPT);
    return new Map([...found].map(([letter, forms]) => [letter, unionOf(forms)]));
  }
}

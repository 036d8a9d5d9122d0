/** The ways to take a nonterminal apart: into cases that cover its words, and into forms that it derives. */

import { cached, groupBy, reach } from "../../../../support/collections";
import { KEPT, type Work } from "../../../work";
import { type Entry, emptiesOf, type Form, type Pair } from "../pair";

/** A body that could be a single nonterminal is listed with and without each nullable symbol, up to this many. */
const MOST_OPTIONAL = 4;

const distinct = (forms: readonly Form[]) => [...groupBy(forms, String).values()].map(([first]) => first);

const backwards = (forms: readonly Form[]) => forms.map((form) => form.toReversed());

/** X → b s X | b has the words of X → X s b | b, where any of the b may meet any of the s, and either may be empty. */
function turnedLeft(head: number, bodies: readonly Form[]): Form[] | undefined {
  const loops = bodies.filter((body) => body.at(-1) === head).map((body) => body.slice(0, -1));
  const bases = bodies.filter((body) => body.at(-1) !== head);
  if (loops.length === 0 || bases.length === 0) return undefined;
  const joints = loops
    .filter((loop) => bases[0].every((symbol, at) => loop[at] === symbol))
    .map((loop) => loop.slice(bases[0].length));
  if (bases.length * joints.length !== loops.length) return undefined;
  const [written, products] = [loops, bases.flatMap((base) => joints.map((joint) => [...base, ...joint]))].map(
    (forms) =>
      forms
        .map((form) => `${form};`)
        .sort()
        .join(""),
  );
  return written === products
    ? [...joints.flatMap((joint) => bases.map((base) => [head, ...joint, ...base])), ...bases]
    : undefined;
}

/** The bodies of a list that grows at one end, as they would be if it grew at the other. */
function mirrorOf(head: number, bodies: readonly Form[]): Form[] | undefined {
  const right = turnedLeft(head, backwards(bodies));
  return turnedLeft(head, bodies) ?? (right && backwards(right));
}

/**
 * The symbols of a pair, and for each nullable X one more, X⁺, for its words but the empty one. An induction on the
 * length of words needs to know which parts are never empty.
 */
export class Cases {
  readonly entries: Entry[];
  readonly empties: ReadonlySet<number>;
  /** X⁺ for each nullable X that has such words. */
  private readonly solids = new Map<number, number>();
  private readonly mirrors = new Map<number, readonly Form[]>();
  private readonly known = new Map<number, (readonly Form[])[]>();
  private readonly stepsOf = new Map<number, Form[]>();
  private readonly derivables = new Map<number, readonly Form[]>();

  constructor(
    private readonly pair: Pair,
    private readonly work: Work,
  ) {
    this.entries = [...pair.entries];
    this.empties = emptiesOf(pair);
    const users = groupBy(
      pair.entries.flatMap(({ bodies = [] }, head) => bodies.flat().map((symbol) => ({ head, symbol }))),
      ({ symbol }) => symbol,
    );
    const letters = pair.entries.flatMap(({ bodies }, at) => (bodies ? [] : at));
    const solid = reach(letters, (symbol) => users.get(symbol)?.map(({ head }) => head) ?? []);
    for (const symbol of this.empties)
      if (solid.has(symbol)) this.solids.set(symbol, pair.entries.length + this.solids.size);
    pair.entries.forEach(({ bodies = [] }, head) => {
      const mirror = mirrorOf(head, bodies);
      if (mirror) this.mirrors.set(head, mirror);
    });
    for (const [symbol, solid] of this.solids) {
      const mirror = this.mirrors.get(symbol);
      if (mirror)
        this.mirrors.set(
          solid,
          mirror.flatMap((body) => this.nonEmpty(body)),
        );
      const { bodies = [], ...rest } = pair.entries[symbol];
      this.entries.push({ ...rest, isSolid: true, bodies: distinct(bodies.flatMap((body) => this.nonEmpty(body))) });
    }
  }

  isNullable = (form: Form): boolean => form.every((symbol) => this.empties.has(symbol));

  /** Lists of forms whose words, together, are exactly those of a nonterminal. The first leads in no circle of single symbols. */
  covers(head: number): (readonly Form[])[] {
    return cached(this.known, head, () => {
      if (this.empties.has(head)) return [[...this.solidOf(head), []]];
      const below = this.unitsBelow(head);
      const circle = new Set([...below].filter((each) => this.unitsBelow(each).has(head)));
      const cover = distinct(
        [...circle].flatMap((each) => this.steps(each)).filter((body) => body.length !== 1 || !circle.has(body[0])),
      );
      const mirror = this.mirrors.get(head);
      const covers = mirror ? [cover, mirror.flatMap((body) => this.nonEmpty(body))] : [cover];
      // X⁺ → a X is also a X⁺ | a, in which X⁺ can be seen to come again.
      const isOwn = (symbol: number) => this.solids.get(symbol) === head;
      const parted = (body: Form) =>
        body.filter(isOwn).length === 1
          ? [body.map((each) => (isOwn(each) ? head : each)), body.filter((each) => !isOwn(each))]
          : [body];
      return [
        ...covers,
        ...covers.flatMap((each) => (each.some((body) => parted(body).length > 1) ? [each.flatMap(parted)] : [])),
      ];
    });
  }

  /** Forms whose words are among those of a nonterminal: its bodies, and those of what it derives alone. */
  derivable(head: number): readonly Form[] {
    return cached(this.derivables, head, () => {
      const bodiesOf = (symbol: number) => [
        ...(this.entries[symbol].bodies ?? []),
        ...(this.mirrors.get(symbol) ?? []),
        ...(this.empties.has(symbol) ? this.solidOf(symbol) : []),
      ];
      const below = reach([head], (symbol) => bodiesOf(symbol).flatMap((body) => (body.length === 1 ? body : [])));
      this.work.spend(KEPT * below.size);
      return distinct([...below].flatMap(bodiesOf));
    });
  }

  private solidOf(symbol: number): Form[] {
    const solid = this.empties.has(symbol) ? this.solids.get(symbol) : symbol;
    return solid === undefined ? [] : [[solid]];
  }

  private steps(head: number): Form[] {
    return cached(this.stepsOf, head, () => (this.entries[head].bodies ?? []).flatMap((body) => this.nonEmpty(body)));
  }

  private unitsBelow(head: number): Set<number> {
    const below = reach([head], (symbol) => this.steps(symbol).flatMap((body) => (body.length === 1 ? body : [])));
    this.work.spend(KEPT * below.size);
    return below;
  }

  /** Forms for the words of a body but the empty one. */
  private nonEmpty(written: Form): Form[] {
    const body = written.filter((symbol) => this.solidOf(symbol).length > 0);
    const firm = body.filter((symbol) => !this.empties.has(symbol));
    if (
      firm.length > 1 ||
      (firm.length === 1 && !this.pair.entries[firm[0]]?.bodies && firm[0] < this.pair.entries.length)
    )
      return [body];
    this.work.spend(KEPT * body.length * body.length);
    if (body.length - firm.length > MOST_OPTIONAL)
      return firm.length > 0 ? [body] : body.map((symbol, at) => [...this.solidOf(symbol)[0], ...body.slice(at + 1)]);
    const grown = (forms: Form[], symbol: number) =>
      forms.flatMap((form) => [[...form, ...this.solidOf(symbol)[0]], ...(this.empties.has(symbol) ? [form] : [])]);
    return body.reduce(grown, [[]]).filter(({ length }) => length > 0);
  }
}

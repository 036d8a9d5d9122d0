import { cached, pushAll } from "../../../../support/collections";
import { Heap } from "../../../../support/heap";
import { KEPT, type Work } from "../../../work";
import type { Method } from "../method";
import type { Form } from "../pair";
import { type Rules, rulesOf } from "../rules";
import type { Automaton } from "./automaton";
import { automatonOf, recursionsOf } from "./compile";

/** A word, as a letter or as the words that it is made of. */
type Rope = number | readonly Rope[];

/** A symbol that is begun in some state: where its words end, and the bodies that wait to know. */
interface Call {
  readonly ends: Map<number, Item>;
  readonly waiting: Item[];
}

/** The part of a body before `dot` derives `word`, which takes the automaton from the call's state to `state`. */
interface Item {
  readonly call: Call;
  readonly body: Form;
  readonly dot: number;
  /** Numbers the call, body and dot. */
  readonly place: number;
  readonly state: number;
  readonly word: Rope;
  readonly length: number;
}

const REJECTED = -1;

function lettersOf(word: Rope, work: Work): number[] {
  const [letters, stack]: [number[], Rope[]] = [[], [word]];
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    work.spend(KEPT);
    if (typeof top === "number") letters.push(top);
    else pushAll(stack, top.toReversed());
  }
  return letters;
}

/** A shortest word of a symbol that an automaton rejects: Earley's algorithm on states, with short words first. */
function rejectedWord(rules: Rules, start: number, automaton: Automaton, work: Work): Form | undefined {
  const [agenda, calls, done] = [new Heap<Item>(), new Map<string, Call>(), new Set<string>()];
  let places = 0;
  const add = (item: Item) => {
    work.spend(5 * KEPT);
    agenda.add(item.length, item);
  };
  const advance = (item: Item, { state, word, length }: Pick<Item, "state" | "word" | "length">) =>
    add({
      ...item,
      dot: item.dot + 1,
      place: item.place + 1,
      state,
      word: [item.word, word],
      length: item.length + length,
    });
  const begin = (symbol: number, state: number) =>
    cached(calls, `${symbol} ${state}`, () => {
      const call: Call = { ends: new Map(), waiting: [] };
      for (const body of rules[symbol] ?? []) {
        add({ call, body, dot: 0, place: places, state, word: [], length: 0 });
        places += body.length + 1;
      }
      return call;
    });
  const root = begin(start, 0);
  for (const [, item] of agenda.drain()) {
    const { call, body, dot, place, state } = item;
    if (done.size === done.add(`${place} ${state}`).size) continue;
    const next = body[dot];
    if (dot === body.length) {
      if (call === root && !automaton[state]?.accepts) return lettersOf(item.word, work);
      if (call.ends.has(state)) continue;
      call.ends.set(state, item);
      for (const parent of call.waiting) advance(parent, item);
    } else if (rules[next]) {
      const inner = begin(next, state);
      inner.waiting.push(item);
      for (const end of inner.ends.values()) advance(item, end);
    } else advance(item, { state: automaton[state]?.moves.get(next) ?? REJECTED, word: next, length: 1 });
  }
  return undefined;
}

/** Where only one grammar is regular, finds a word of the other that it lacks, if there is one. It proves nothing. */
export const inclusion: Method = {
  name: "inclusion in a regular language",
  share: 0.04,
  decide(pair, work) {
    const rules = rulesOf(pair, work);
    const embeds = pair.starts.map((start) => recursionsOf(rules, [start]).some(({ kind }) => !kind));
    if (embeds[0] === embeds[1]) return undefined;
    const side = embeds[0] ? 0 : 1;
    const automaton = automatonOf(rules, pair.starts[1 - side], work);
    const word = automaton && rejectedWord(rules, pair.starts[side], automaton, work);
    return word && { word, side, isOneSided: true };
  },
};

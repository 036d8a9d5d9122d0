/** Chooses how to read a text: of the readings that its looks and its oddities suggest, the least odd. */

import type { Warning } from "../document/document";
import { HAND_WRITTEN } from "../notations/plain";
import { scanPlain } from "../notations/plain/scan";
import { NOTATIONS, notationNamed } from "../notations/table";
import { groupBy, sum } from "../support/collections";
import type { Pins } from "../syntax/conventions";
import type { Notation, ReadOptions, Sample, Scan } from "../syntax/notation";
import type { Token } from "../syntax/token";
import { isSymbol } from "../syntax/token";
import { pegDoubts, refusePeg, refuseTreeSitter } from "./foreign";
import { odditiesOf } from "./oddities/table";
import type { Oddity } from "./oddities/view";
import { warningsOf } from "./oddities/warnings";

/** A longer text has its conventions tried on a part, and only the winner is tried on all of it. */
const LONGEST_TRIED = 250_000;
const PART = 50_000;
/** How many characters may be scanned in search of a better reading. */
const BUDGET = 2_000_000;
/** A text that is all marks costs as much as a longer one of words. */
const CHARACTERS_A_TOKEN = 5;
const MOST_TRIALS = 40;
/** A notation that loses by less than this is named in a warning. */
const CLOSE = 0.5;

export interface Choice {
  readonly notation: string;
  readonly scan: Scan;
  readonly warnings: Warning[];
}

interface Trial {
  readonly pins: Pins;
  readonly scan: Scan;
  readonly oddities: readonly Oddity[];
  readonly score: number;
}

type Scanner = (text: string, pins: Pins) => Scan;

const isMendable = ({ fix, weight }: Oddity) => fix !== undefined && weight > 0;

function trial(text: string, pins: Pins, scanner: Scanner, options: ReadOptions): Trial {
  const scan = scanner(text, pins);
  const oddities = odditiesOf(text, scan, options);
  const hasRules = scan.tokens.some(({ type }) => type === "sign");
  return { pins, scan, oddities, score: sum(oddities, ({ weight }) => weight) + (hasRules ? 0 : 1000) };
}

/** Follows the fix of each oddity, the weightiest first, for as long as one makes the reading less odd. */
function descend(text: string, first: Trial, scanner: Scanner, options: ReadOptions): Trial {
  const tried = new Set<string>();
  const most = Math.min(MOST_TRIALS, BUDGET / Math.max(text.length, CHARACTERS_A_TOKEN * first.scan.tokens.length));
  let best = first;
  for (let isBetter = true; isBetter; ) {
    const current = best;
    const fixes = [...groupBy(current.oddities.filter(isMendable), ({ fix }) => JSON.stringify(fix)).values()];
    for (const [{ fix }] of fixes.sort((a, b) => sum(b, ({ weight }) => weight) - sum(a, ({ weight }) => weight))) {
      const pins = { ...current.pins, ...fix };
      if (tried.size >= most || tried.size === tried.add(JSON.stringify({ ...current.scan.chosen, ...pins })).size)
        continue;
      const next = trial(text, pins, scanner, options);
      if (next.score < current.score - 1e-9) best = next;
      if (best !== current) break;
    }
    isBetter = best !== current;
  }
  return best;
}

function search(text: string, scanner: Scanner, options: ReadOptions): Trial {
  const first = trial(text, {}, scanner, options);
  const mendable = first.scan.chosen && first.oddities.find(isMendable);
  if (!mendable || text.length <= LONGEST_TRIED) return mendable ? descend(text, first, scanner, options) : first;
  const from = text.lastIndexOf("\n", Math.max(0, mendable.span.start - PART / 2)) + 1;
  const part = text.slice(from, from + PART);
  const start = trial(part, { ...first.scan.chosen }, scanner, options);
  const { pins } = descend(part, start, scanner, options);
  const second = pins === start.pins ? first : trial(text, pins, scanner, options);
  return second.score < first.score ? second : first;
}

function choiceOf(name: string, { scan, oddities }: Pick<Trial, "scan" | "oddities">): Choice {
  return { notation: scan.notation ?? name, scan, warnings: warningsOf(oddities, scan) };
}

function handWritten(text: string, sample: Sample, options: ReadOptions, notation?: Notation): Trial {
  const under = (flags: ReadOptions) =>
    search(
      text,
      (part, pins) => (notation ? notation.scan(part, flags, sample, pins) : scanPlain(part, flags, sample, pins)),
      flags,
    );
  if (options.operators === undefined && options.comments === undefined) return under(options);
  // These two flags settle doubts, and leave alone a notation whose marks leave none.
  const free = under({ ...options, operators: undefined, comments: undefined });
  const isFixed = /^(?:ebnf|w3c|sql)$/.test(free.scan.notation ?? "") && !free.oddities.some(({ fix }) => fix);
  return isFixed ? free : under(options);
}

export function choose(text: string, sample: Sample, options: ReadOptions): Choice {
  if (options.from !== undefined) {
    const notation = notationNamed(options.from);
    const isPlain = HAND_WRITTEN.includes(notation);
    return choiceOf(
      notation.name,
      isPlain
        ? handWritten(text, sample, options, notation)
        : { scan: notation.scan(text, options, sample), oddities: [] },
    );
  }
  refuseTreeSitter(sample.text);
  const claims = NOTATIONS.flatMap((notation) => {
    const claim = options.conventions?.length ? undefined : notation.claim?.(sample);
    return claim === undefined ? [] : { notation, claim };
  });
  const sure = claims.find(({ claim }) => claim === Infinity)?.notation;
  if (sure) return choiceOf(sure.name, { scan: sure.scan(text, options, sample), oddities: [] });
  refusePeg(sample);

  const rivals = claims.map(({ notation, claim }) => {
    const made = trial(text, {}, (part) => notation.scan(part, options, sample), options);
    return { ...made, name: notation.name, score: made.score - claim };
  });
  // No hand-written reading scores below nothing.
  if (!rivals.some(({ score }) => score <= -CLOSE)) {
    const made = handWritten(text, sample, options);
    rivals.push({ ...made, name: made.scan.notation ?? "" });
  }
  const [best, second] = rivals.sort((a, b) => a.score - b.score);
  const choice = choiceOf(best.name, best);
  if (second && second.score - best.score < CLOSE) choice.warnings.unshift(...closeSecond(best, second));
  choice.warnings.unshift(...pegDoubts(best.scan));
  return choice;
}

/** A warning at the first symbol that the runner-up reads otherwise. */
function closeSecond(best: Trial & { name: string }, second: Trial & { name: string }): Warning[] {
  const [ours, theirs] = [best, second].map(({ scan }) => scan.tokens.filter(isSymbol));
  const meaning = (each: Token | undefined) =>
    each && [each.start, each.text, each.caseless === true, each.type === "literal", each.set].join();
  const span = ours.find((each, at) => meaning(each) !== meaning(theirs[at]));
  const message = `this is read as ${best.name}${span?.caseless ? ", in which strings ignore case" : ""}, but it could be ${second.name}`;
  return span
    ? [
        {
          message,
          span,
          help: `settle it with --from ${best.name} or --from ${second.name}`,
          isDoubt: true,
          spans: ours.filter((each) => each.caseless),
        },
      ]
    : [];
}

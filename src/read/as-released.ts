/** Reads a text that the first release printed as that release read it. */

import type { Document, Warning } from "../document/document";
import { isSameDocument } from "../document/document";
import { printedIn } from "../notations/plain/presets";
import { scanPlain } from "../notations/plain/scan";
import { notationNamed } from "../notations/table";
import { Refusal } from "../support/diagnostic";
import type { Source } from "../support/source";
import type { ReadOptions, Sample, Scan } from "../syntax/notation";
import type { Token } from "../syntax/token";
import type { Choice } from "./choose";
import type { Excerpt } from "./extract/excerpt";
import { odditiesOf } from "./oddities/table";
import { warningsOf } from "./oddities/warnings";
import { isPlainlyRead, looksPrinted, printsAsItIs } from "./released";

/** What this needs of a reading. */
interface Read {
  readonly document: Document;
  readonly warnings: readonly Warning[];
}

const isAboutStart = ({ isNote, check }: Warning) => isNote || check === "doubtful-start";

/** The reading under which a text is exactly what the first release prints, if it is such a text and reads otherwise. */
export function asReleased<Reading extends Read>(
  { source, excerpt, options }: { source: Source; excerpt: Excerpt; options: ReadOptions },
  sample: Sample,
  choice: Choice,
  reading: Reading | Refusal,
  readAs: (choice: Choice) => Reading | Refusal,
): Reading | undefined {
  const isInferred = !(reading instanceof Refusal) && reading.warnings.some(isAboutStart);
  const mayBePlain = choice.scan.chosen !== undefined || reading instanceof Refusal;
  const candidates = mayBePlain ? printedIn(sample.sign, sample.angled) : [];
  if (choice.scan.weights?.length) return undefined;
  if (excerpt.kind || (candidates.length === 0 && !isInferred) || !looksPrinted(source.text, sample)) return undefined;
  const from = options.from ?? choice.notation;
  const isUsual = !isInferred && !(reading instanceof Refusal) && !options.undefined && candidates[0]?.[0] === from;
  if (isUsual && /^(?:arrow|colon|bnf)$/.test(from) && isPlainlyRead(source.text, choice.scan)) return undefined;
  for (const [notation, pins] of mayBePlain ? candidates : [[from, undefined] as const]) {
    if (options.from !== undefined && options.from !== notation) continue;
    const scan = pins
      ? scanPlain(source.text, options, sample, pins, notation)
      : notationNamed(notation).scan(source.text, options, sample);
    // Without a suffix or a class, that release named the W3C's notation in a comment.
    if (
      notation === "w3c" &&
      options.from === undefined &&
      !scan.tokens.some(({ type, written }) => type === "postfix" || type === "class" || written?.[0] === "#")
    )
      continue;
    if (!isInferred && from === notation && !(reading instanceof Refusal) && isSameScan(scan, choice.scan))
      return undefined;
    const other = readAs({ notation, scan, warnings: [] });
    if (other instanceof Refusal) continue;
    if (!(reading instanceof Refusal) && from === notation && isSameDocument(other.document, reading.document))
      return undefined;
    if (!printsAsItIs(other.document)) continue;
    const doubts = pins
      ? doubtsAsReleased(source.text, scan, scanPlain(source.text, options, sample, pins, notation), options)
      : [];
    return { ...other, warnings: [...doubts, ...other.warnings] };
  }
  return undefined;
}

/**
 * `fresh` is the same scan before its names were looked up, in which a likely mark for the empty word still shows.
 * That one stops no write, since the first release wrote over such a text.
 */
function doubtsAsReleased(text: string, scan: Scan, fresh: Scan, options: ReadOptions): Warning[] {
  const marks = odditiesOf(text, fresh, options).filter(({ fix, weight }) => fix?.empty && weight >= 1);
  return [
    ...warningsOf(odditiesOf(text, scan, options), scan).filter(({ lost }) => !lost),
    ...warningsOf(marks, fresh).map((each) => ({ ...each, isDoubt: false })),
  ];
}

/** Whether two scans have the same symbols. The second has had its names looked up. */
function isSameScan({ tokens }: Scan, resolved: Scan): boolean {
  const kindOf = ({ type, bare }: Token) =>
    type === "word" ? (bare ? "literal" : "name") : type === "nonterminal" || type === "external" ? "name" : type;
  const isSame = (each: Token, at: number) =>
    each.end === resolved.tokens[at].end &&
    each.text === resolved.tokens[at].text &&
    kindOf(each) === kindOf(resolved.tokens[at]) &&
    each.count === resolved.tokens[at].count;
  return tokens.length === resolved.tokens.length && tokens.every(isSame);
}

/** Changes to the text of a file, by rule. All that is in no changed rule keeps its place. */

import { lazy } from "../support/collections";
import type { Span } from "../support/source";
import type { Comment, Document, Fixture, Rule } from "./document";
import { commentsOf } from "./document";

export interface Edit extends Span {
  readonly text: string;
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, Math.max(done, edit.start)) + edit.text;
    done = Math.max(done, edit.end);
  }
  return result + text.slice(done);
}

/** One place where a rule is written, from its name to the last thing that belongs to it. */
export interface Place extends Span {
  readonly rule: Rule;
  /** What it holds that cannot be printed again. */
  readonly fixtures: Fixture[];
  /** Whether it repeats an earlier place word for word. */
  readonly isCopy?: boolean;
  end: number;
}

/** In the order of the file. */
export function placesOf({ rules, fixtures }: Document): Place[] {
  const byName = lazy(() => new Map(rules.map((rule) => [rule.name.toLowerCase(), rule])));
  const copies = fixtures.flatMap(({ copyOf, start, end }): Place[] => {
    const rule = copyOf === undefined ? undefined : byName().get(copyOf);
    return rule ? [{ rule, start, end, fixtures: [], isCopy: true }] : [];
  });
  const places = rules
    .flatMap((rule) => (rule.definitions ?? []).map(({ start, end }): Place => ({ rule, start, end, fixtures: [] })))
    .concat(copies)
    .sort((a, b) => a.start - b.start);
  let at = -1;
  for (const fixture of fixtures.toSorted((a, b) => a.start - b.start)) {
    while (places[at + 1]?.start <= fixture.start) at++;
    const place = places[fixture.leads ? at + 1 : at];
    if (place && !fixture.leads) place.end = Math.max(place.end, fixture.end);
    if (place && fixture.what) place.fixtures.push(fixture);
  }
  return places;
}

/** What may stand before a rule on its line and go with it: a margin, a number, a list mark. */
const LEAD = /^[\s>#]*(?:[[(]?[\d.]+[a-z]?[\]).:]?|[-*•@]|\w+\.)?\s*$/;

/** Makes the edits for one file. `joiner` is what stands between two rules, if a line end is not enough. */
export class Editor {
  readonly edits: Edit[] = [];
  private readonly text: string;
  private readonly comments: () => Map<number, Comment>;

  constructor(
    private readonly document: Document,
    private readonly joiner = "",
  ) {
    this.text = document.source.text;
    this.comments = lazy(
      () => new Map([...document.rules.flatMap(commentsOf), ...document.footer].map((each) => [each.start, each])),
    );
  }

  /** The width that a place pads its name to. */
  width({ start, end }: Place, sign: string): number {
    const at = this.text
      .slice(start, Math.min(end, start + 200))
      .split("\n")[0]
      .indexOf(sign.trim());
    return sign.startsWith(" ")
      ? at - 1
      : (/\S+?\s+(?=\S)/.exec(this.text.slice(start, start + 200).split("\n")[0])?.[0].length ?? 0) - sign.length - 1;
  }

  replace(place: Place, text: string): void {
    this.edits.push({ start: place.start, end: place.end, text: this.indented(text, place) });
  }

  insertBefore(place: Place, texts: readonly string[]): void {
    this.edits.push(
      this.above(
        place,
        texts.map((each) => each + this.joiner),
      ),
    );
  }

  /** Lines that come before all rules, new ones too. */
  insertAtTop(first: Place, lines: readonly string[]): void {
    this.edits.unshift(this.above(first, lines));
  }

  private above(place: Place, texts: readonly string[]): Edit {
    const top = this.top(place);
    const line = this.lineStart(top);
    const text = this.indented(texts.join("\n"), place);
    if (!LEAD.test(this.text.slice(line, top))) return { start: top, end: top, text: `${text}\n${this.margin(place)}` };
    return { start: line, end: line, text: `${this.margin(place)}${text}\n` };
  }

  insertAfter(place: Place, texts: readonly string[]): void {
    const end = this.joiner ? place.end : this.tail(place);
    const gap =
      !this.joiner &&
      /^[ \t]*\n[ \t>]*\n/.test(this.text.slice(end, end + 200)) &&
      /\n[ \t>]*\n[ \t>]*$/.test(this.text.slice(Math.max(0, this.top(place) - 200), this.top(place)))
        ? "\n\n"
        : "\n";
    this.edits.push({
      start: end,
      end,
      text: this.indented(texts.map((each) => this.joiner + gap + each).join(""), place),
    });
  }

  /** Takes a place out with its lines, and `withComments` also the comments on and just above it. */
  remove(place: Place, withComments: boolean): void {
    const { text } = this;
    const [start, end] = withComments ? [this.top(place), this.tail(place)] : [place.start, place.end];
    const after = matchFrom(this.joiner ? /\s*,[ \t]*|[ \t]*/y : /[ \t]*(?:,(?= *\S)[ \t]*)?/y, text, end);
    const line = this.lineStart(start);
    const isWhole = LEAD.test(text.slice(line, start)) && (text[after] ?? "\n") === "\n";
    const isParagraph = isWhole && /(?:^|\n[ \t]*\n)$/.test(text.slice(Math.max(0, line - 80), line));
    const stop = isWhole ? matchFrom(isParagraph ? /\n?(?:[ \t]*\n)?/y : /\n?/y, text, after) : after;
    this.edits.push({ start: isWhole ? line : start, end: stop, text: "" });
  }

  /** Takes the joiner off the last rule that is left, once those after it are gone, unless something follows them. */
  close(last: Place, final: Place): void {
    if (matchFrom(/\s*,\s*"/y, this.text, final.end) > final.end) return;
    const end = this.joiner ? matchFrom(/\s*,|/y, this.text, last.end) : last.end;
    if (end > last.end) this.edits.push({ start: end - 1, end, text: "" });
  }

  private lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  private margin({ start }: Place): string {
    const before = this.text.slice(this.lineStart(start), start);
    return LEAD.test(before) ? before.replace(/[^\s>]/g, " ") : (/^\s*/.exec(before)?.[0] ?? "");
  }

  private indented(text: string, place: Place): string {
    const margin = this.margin(place);
    return margin ? text.replace(/\n(?!\n)/g, `\n${margin}`) : text;
  }

  /** Where the comments just above or before a place begin. Those that open the file are its header, and belong to no rule. */
  private top({ start, rule }: Place): number {
    let top = start;
    for (const comment of commentsOf(rule)
      .filter((each) => each.end <= start && each.ownLine)
      .toReversed()) {
      if (!/^[ \t]*(?:\n[ \t>]*)?$/.test(this.text.slice(comment.end, top))) break;
      top = comment.start;
    }
    return this.text.slice(0, top).trim() === "" && this.document.header.length === 0 ? start : top;
  }

  /** Where the comments after a place on its line end. */
  private tail({ end }: Place): number {
    let tail = end;
    for (
      let next = this.comments().get(matchFrom(/[ \t]*/y, this.text, tail));
      next && next.end > tail;
      next = this.comments().get(matchFrom(/[ \t]*/y, this.text, tail))
    )
      tail = next.end;
    return tail;
  }
}

function matchFrom(sticky: RegExp, text: string, at: number): number {
  sticky.lastIndex = at;
  return sticky.test(text) ? sticky.lastIndex : at;
}

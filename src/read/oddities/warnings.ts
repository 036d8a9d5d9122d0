/** Turns the oddities that are left into warnings, each with the flags for this reading and for the other. */

import type { Warning } from "../../document/document";
import { groupBy, least, must } from "../../support/collections";
import { shellWord } from "../../support/wording";
import type { Pins } from "../../syntax/conventions";
import { listed, marksOf } from "../../syntax/conventions";
import type { Scan } from "../../syntax/notation";
import type { Oddity } from "./view";

/** The flags that set some conventions: the shorter ones where they do as much, else `--conventions`. */
function flagsFor(pins: Pins, other: Pins, { chosen, notation, tokens }: Scan): string {
  const { operators = chosen?.operators, touching = chosen?.touching, symbols, empty, terminator } = pins;
  const names = Object.keys(pins);
  if (names.every((name) => name === "operators" || name === "touching") && touching === "none")
    return `--operators ${operators === "none" ? "none" : `'${operators}'`}`;
  if (names.length === 1) {
    if (symbols && (notation === "arrow" || notation === "compact"))
      return `--from ${symbols === "compact" ? "compact" : "arrow"}`;
    if (empty) return `--epsilon ${/^\w+$/.test(empty) ? `'${empty}'` : shellWord(empty)}`;
    if (empty === "" && other.empty && !/^["']/.test(other.empty)) return `--tokens=${shellWord(other.empty)}`;
    const [own, others] = [pins, other].map(({ comments, trailing }) => marksOf(comments ?? trailing ?? "none"));
    const [added, dropped] = [own.find((mark) => !others.includes(mark)), others.find((mark) => !own.includes(mark))];
    if (added) return `--comments ${shellWord(listed([...tokens.flatMap(({ mark }) => mark ?? []), added]))}`;
    if (dropped) return `--tokens=${shellWord(dropped)}`;
    const unquoted = [...(other.quotes ?? "")].find((mark) => !pins.quotes?.includes(mark));
    if (unquoted) return `--tokens ${shellWord(unquoted)}`;
    if (terminator === "none" && other.terminator !== "comma") return `--tokens ${shellWord(other.terminator ?? "")}`;
    if (pins["bare-bars"] === "none" && operators === "none" && touching === "none") return "--operators '|'";
  }
  return `--conventions ${shellWord(
    Object.entries(pins)
      .map((pin) => pin.join("="))
      .join(","),
  )}`;
}

function helpFor(fix: Pins, scan: Scan): string {
  const own: Pins = Object.fromEntries(Object.entries(scan.chosen ?? {}).filter(([name]) => name in fix));
  const both = new Set([flagsFor(fix, own, scan), flagsFor(own, fix, scan)]);
  return `settle it with ${[...both].join(" or ")}`;
}

/** Of the doubts about one use of a terminal, those with a fix are kept, or else the weightiest. */
function onePerToken(oddities: readonly Oddity[]): Oddity[] {
  const doubts = groupBy(
    oddities.filter(({ mark }) => mark),
    ({ span }) => `${span.start} ${span.end}`,
  );
  const firsts = new Set(
    [...doubts.values()].map((same) => least(same, ({ fix, weight }) => (fix ? -Infinity : -weight))),
  );
  return oddities.filter((each) => !each.mark || each.fix || firsts.has(each));
}

export function warningsOf(oddities: readonly Oddity[], scan: Scan): Warning[] {
  const said = oddities.filter(({ message, fix }) => message && (scan.chosen || !fix));
  const told = onePerToken(said).sort((a, b) => a.span.start - b.span.start);
  return [...groupBy(told, ({ topic, message }) => topic ?? message).values()].map((same) => {
    const { message = "", span, fix, help, lost, ifPrinted } = must(least(same, ({ weight }) => -weight));
    const { start, end } = span;
    return {
      message,
      span: { start, end },
      spans: same.map((each) => ({ start: each.span.start, end: each.span.end })),
      help: fix ? helpFor(fix, scan) : help,
      lost,
      ifPrinted,
      isDoubt: !lost,
    };
  });
}

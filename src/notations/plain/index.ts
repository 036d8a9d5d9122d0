/** The hand-written family. Its names all have one reader, and differ in what they fix and in how they print. */

import { printer } from "../../print/print";
import type { StyleFor } from "../../print/style";
import type { Notation } from "../../syntax/notation";
import { ebnfStyle } from "./ebnf-style";
import { withHabits } from "./habits";
import { nltkStyle } from "./nltk-style";
import { PRESETS } from "./presets";
import { scanPlain } from "./scan";
import { bareStyle, bnfStyle } from "./style";
import { w3cStyle } from "./w3c-style";

function member(name: keyof typeof PRESETS, extensions: string[], style: StyleFor | string, chars?: boolean): Notation {
  const scan: Notation["scan"] = (text, options, sample, pins) => {
    const scanned = scanPlain(text, options, sample, { ...pins, ...PRESETS[name] }, name);
    return { ...scanned, pinned: { ...PRESETS[name], ...scanned.pinned } };
  };
  return {
    name,
    extensions,
    chars,
    scan,
    ...(typeof style === "string" ? { print: style } : printer(name === "nltk" ? style : withHabits(style))),
  };
}

export const HAND_WRITTEN: readonly Notation[] = [
  member("ebnf", [".ebnf", ".wsn"], ebnfStyle),
  { ...member("w3c", [".ebnf"], w3cStyle, true), hasOneForm: true },
  member("sql", [], "bnf"),
  member("bnf", [".bnf"], bnfStyle),
  member("colon", [".grammar"], (document) => bareStyle(document, "::", "eps")),
  member("arrow", [".cfg"], (document) => bareStyle(document, " ->", "ε")),
  member("nltk", [".pcfg"], nltkStyle),
  member("compact", [], "arrow"),
];

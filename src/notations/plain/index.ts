import { printer } from "../../print/print";
import type { Notation } from "../../syntax/notation";
import { scanPlain } from "./scan";
import { bareStyle, bnfStyle } from "./style";

export const bnf: Notation = {
  name: "bnf",
  extensions: [".bnf"],
  detect: ({ sign, angled }) => sign === "::=" || sign === ":=" || (angled && sign?.length === 1),
  scan: (text, options) => scanPlain(text, options, "bnf"),
  print: printer(bnfStyle),
};

export const colon: Notation = {
  name: "colon",
  extensions: [".grammar"],
  detect: ({ sign }) => sign === "::",
  scan: (text, options) => scanPlain(text, options, "colon"),
  print: printer((document) => bareStyle(document, "::", "eps")),
};

export const arrow: Notation = {
  name: "arrow",
  extensions: [".cfg"],
  detect: ({ sign }) => sign === "->",
  scan: (text, options) => scanPlain(text, options, "arrow"),
  print: printer((document) => bareStyle(document, " ->", "ε")),
};

/** The arrow reader finds out whether a file is compact, since that takes all of its heads. */
export const compact: Notation = {
  name: "compact",
  extensions: [],
  detect: () => false,
  scan: (text, options) => scanPlain(text, options, "compact"),
  print: "arrow",
};

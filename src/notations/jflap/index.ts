import type { Notation } from "../../syntax/notation";
import { jflapPieces, printJflap } from "./print";
import { scanJflap } from "./scan";

/** `<?xml`, `<!--` or `<structure>`. The last may also be a head in BNF, so it is not enough. */
const OPENS_AS_XML = /^\s*<(?:[?!]|structure\b)/;

export const jflap: Notation = {
  name: "jflap",
  extensions: [".jff"],
  chars: true,
  claim: ({ text, extension }) =>
    OPENS_AS_XML.test(text) &&
    (extension === ".jff" || (text.includes("<structure") && /<\/(?:type>\s*[<&]|structure>\s*$)/.test(text)))
      ? Infinity
      : undefined,
  startsAtTop: true,
  scan: scanJflap,
  print: printJflap,
  pieces: jflapPieces,
};

import type { Notation } from "../../syntax/notation";
import { jsonPieces, printJson } from "./print";
import { scanJson } from "./scan";

export const json: Notation = {
  name: "json",
  extensions: [".json"],
  claim: ({ text, code, sign, extension }) =>
    /^\s*\{\s*(?:["}]|$)/.test(code) || (/^\s*[{[]/.test(text) && (extension === ".json" || !sign))
      ? Infinity
      : undefined,
  startsAtTop: true,
  hasOneForm: true,
  scan: scanJson,
  print: printJson,
  pieces: jsonPieces,
  startName: "start",
};

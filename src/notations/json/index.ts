import type { Notation } from "../../syntax/notation";
import { optionsLeftBehind } from "./options";
import { jsonPieces, printJson } from "./print";
import { scanJson } from "./scan";

export const json: Notation = {
  name: "json",
  extensions: [".json"],
  claim: ({ text, code, sign, extension }) =>
    /^\s*\{\s*(?:["}]|$)/.test(code) ||
    /^\s*\[\s*\[\s*"[^"]*"\s*,/.test(text) ||
    (/^\s*[{[]/.test(text) && (extension === ".json" || !sign))
      ? Infinity
      : undefined,
  startsAtTop: true,
  hasOneForm: true,
  leftBehind: optionsLeftBehind,
  scan: scanJson,
  print: printJson,
  pieces: jsonPieces,
  startName: "start",
};

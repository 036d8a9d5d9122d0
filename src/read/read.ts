import type { Document, Leaf, Warning } from "../document/document";
import { notationNamed } from "../notations/table";
import { Refusal, within } from "../support/diagnostic";
import { quote } from "../support/escapes";
import type { Source } from "../support/source";
import { listOf, shorten } from "../support/wording";
import { assemble } from "../syntax/assemble";
import type { ReadOptions } from "../syntax/notation";
import { isSymbol, type Token } from "../syntax/token";
import { detect, PRAGMA } from "./detect";
import { decode, type Storage } from "./encoding";
import { settleExceptions } from "./exceptions";
import { resolve } from "./resolve";
import { chooseStart, ruleNamed } from "./start";

/** A document, and how it was read. */
export interface Reading {
  readonly document: Document;
  readonly storage: Storage;
  readonly conventions: Readonly<Record<string, string>>;
  readonly warnings: readonly Warning[];
  /** The first use of each name that has no rule and is not declared. */
  readonly undefinedNames: readonly Leaf[];
  /** Every declared token, by the file or by a flag. */
  readonly declared: ReadonlySet<string>;
}

function undefinedWarnings(names: readonly Leaf[]): Warning[] {
  const kinds = [
    ["external", "kept as an external symbol", "kept as external symbols"],
    ["nonterminal", "read as a nonterminal that derives nothing", "read as nonterminals that derive nothing"],
  ];
  return kinds.flatMap(([type, one, many]) => {
    const found = names.filter((name) => name.type === type);
    if (found.length === 0) return [];
    const verdict = found.length === 1 ? `has no rule, and is ${one}` : `have no rules, and are ${many}`;
    return {
      message: `${listOf(
        found.map(({ text }) => text),
        8,
      )} ${verdict}`,
      span: found[0],
      help: "declare tokens with --tokens, or choose with --undefined token|empty|error",
      check: "undefined-symbol",
    };
  });
}

function proseWarnings(tokens: readonly Token[], options: ReadOptions): Warning[] {
  const isUsed = (at: number) => tokens[at - 1].type !== "prefix" || tokens[at - 1].count?.[1] !== 0;
  const found = tokens.filter(({ prose, text }, at) => prose && isUsed(at) && !options.tokens?.includes(text));
  const texts = [...new Set(found.map(({ text }) => quote(shorten(text, 40))))];
  const verdict = texts.length === 1 ? "is kept as an external symbol" : "are kept as external symbols";
  const message = `${listOf(texts, 3)} cannot be read as rules, and ${verdict}`;
  return found.length > 0
    ? [{ message, span: found[0], help: "write rules for what is meant, or name it in --tokens" }]
    : [];
}

function encodingWarnings(tokens: readonly Token[]): Warning[] {
  const span = tokens.find((each) => isSymbol(each) && /[\u0080-\uffff]/.test(each.text));
  const message = "the file is not UTF-8, so it is read as Windows-1252";
  return span ? [{ message, span, help: "settle it with --encoding" }] : [];
}

function readSource(source: Source, storage: Storage, given: ReadOptions, configStart?: string): Reading {
  const { notation, named, doubt } = given.from
    ? { notation: notationNamed(given.from), named: true, doubt: undefined }
    : detect(source.text, source.name);
  const tokens = given.tokens?.map((name) => name.replace(/^<(.+)>$/, "$1"));
  const options = { ...given, tokens, from: named ? notation.name : undefined };
  const scan = notation.scan(source.text, options);
  const written = scan.tokens.filter((each) => each.type !== "comment" || each.start > 200 || !PRAGMA.test(each.text));
  const { definitions, header, footer, errors } = assemble(source.text, written, options);
  if (errors.length > 0) throw new Refusal(errors.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0)));
  if (definitions.length === 0) {
    const span = scan.warnings?.[0]?.span ?? { start: 0, end: 0 };
    throw new Refusal({ message: "there are no rules here", span, help: "a rule looks like  S -> a S b | ε" });
  }

  const resolution = resolve(definitions, assemble("", scan.builtin ?? [], options).definitions, scan, options);
  if (resolution.errors.length > 0) throw new Refusal(resolution.errors);
  const { rules, undefinedNames } = resolution;
  const keep = [...(options.keep ?? []), ...(scan.keep ?? [])].map(
    (name) => ruleNamed(rules, name, scan, "--keep").name,
  );
  const { start, warnings: doubts } = chooseStart(rules, scan, options, keep, configStart);
  const warnings = [
    ...(storage.encoding === "windows-1252" && !options.encoding ? encodingWarnings(written) : []),
    ...(doubt ? [doubt] : []),
    ...(scan.warnings ?? []),
    ...resolution.warnings,
    ...(options.undefined ? [] : undefinedWarnings(undefinedNames)),
    ...proseWarnings(written, options),
    ...doubts,
  ];
  const document: Document = {
    source,
    notation: scan.notation ?? notation.name,
    rules: start === rules[0] ? rules : [start, ...rules.filter((rule) => rule !== start)],
    dialect: scan.dialect,
    preamble: scan.preamble ?? [],
    keep,
    header,
    footer,
    declaresStart: scan.start !== undefined,
    tokens: scan.declared ?? [],
    exceptions: written.some(({ type }) => type === "minus") ? settleExceptions(rules, warnings) : new Map(),
  };
  const declared = new Set([...document.tokens, ...(tokens ?? [])]);
  return { document, storage, conventions: scan.conventions ?? {}, warnings, undefinedNames, declared };
}

/** Reads a file's bytes or text. `configStart` yields to the file's own `%start`, which `options.start` does not. */
export function read(
  input: Uint8Array | string,
  name: string,
  options: ReadOptions = {},
  configStart?: string,
): Reading {
  const { source, storage } = decode(input, name, options.encoding);
  return within(source, () => readSource(source, storage, options, configStart));
}

import type { Document, Leaf, Warning } from "../document/document";
import { habitsOf } from "../notations/plain/habits";
import { notationNamed } from "../notations/table";
import { Refusal, within } from "../support/diagnostic";
import { NOWHERE, Source, type Span } from "../support/source";
import { assemble } from "../syntax/assemble";
import type { Conventions } from "../syntax/conventions";
import type { ReadOptions } from "../syntax/notation";
import type { Token } from "../syntax/token";
import { asReleased } from "./as-released";
import type { Choice } from "./choose";
import { choose } from "./choose";
import { conventionsInWords } from "./describe";
import { decode, type Storage, unusualEncoding } from "./encoding";
import { settleExceptions } from "./exceptions";
import { extract } from "./extract";
import type { Excerpt } from "./extract/excerpt";
import { inFile } from "./extract/excerpt";
import { leftOutWarnings } from "./extract/left-out";
import { lexerOf } from "./lexer";
import { withOddQuote } from "./odd-quotes";
import { withLayers } from "./precedence";
import { resolve } from "./resolve";
import { pragmaOf, sampleOf } from "./sample";
import { chooseStart, ruleNamed } from "./start";
import { chooseVersions } from "./versions";
import { encodingWarnings, proseWarnings, undefinedWarnings } from "./warnings";
import { attachWeights, withWeights } from "./weights";

/** A document, and how it was read. */
export interface Reading {
  readonly document: Document;
  /** The document as it stands in the file, where `document` has layers for its precedence. */
  readonly written?: Document;
  readonly storage: Storage;
  conventions(): Readonly<Record<string, string>>;
  readonly warnings: readonly Warning[];
  /** The first use of each name that has no rule and is not declared. */
  readonly undefinedNames: readonly Leaf[];
  /** Every declared token, by the file or by a flag. */
  readonly declared: ReadonlySet<string>;
  readonly chosen?: Conventions;
  /** Whether the grammar was taken out of a document, and whether markup had to be taken off it. */
  readonly isExcerpt: boolean;
  readonly isMarkedUp: boolean;
  /** Reads another text as this one was read, but for `--start` if the start has changed. Gives nothing for an error. */
  reread(text: string, hasNewStart: boolean): Reading | undefined;
}

/** Puts the places in a scan of an excerpt where they are in the file. */
function placeInFile(excerpt: Excerpt, { scan, warnings }: Choice): Warning[] {
  const all = [...warnings, ...(scan.warnings ?? [])];
  if (!excerpt.origin) return all;
  const placed = all.map((warning) => ({ ...warning, span: warning.span && inFile(excerpt, warning.span) }));
  for (const each of new Set([...scan.tokens, scan.start ?? {}]))
    if ("start" in each) Object.assign(each, inFile(excerpt, each as Span));
  return placed;
}

const isPragma = ({ type, text }: Token) => type === "comment" && /^\W*gramnorm-(?:notation|start) /.test(text);

/** `Room [x,y] ->` or `Wall(width, height) ::=`. */
const ATTRIBUTES = /^[A-Z][\w-]{0,80} ?[[(][^\n\])]{1,200}[\])] *(?:--?>|::=|→)/m;

interface Input {
  readonly source: Source;
  readonly storage: Storage;
  readonly excerpt: Excerpt;
  readonly options: ReadOptions;
  /** The options before the file's own comments added to them. */
  readonly given: ReadOptions;
  readonly configStart?: string;
}

/** With `isLiteral`, the start is the first rule even in a file that looks to be written bottom-up. */
function build(
  { source, storage, excerpt, options, given, configStart }: Input,
  choice: Choice,
  isLiteral = false,
): Reading {
  const habits =
    choice.scan.chosen &&
    habitsOf(
      excerpt.text,
      choice.scan.tokens,
      choice.scan.chosen,
      choice.warnings.some(({ isDoubt }) => isDoubt),
    );
  const conventions = () => ({
    ...(excerpt.kind && { "taken from": excerpt.kind }),
    ...conventionsInWords(choice.scan),
  });
  const doubts = placeInFile(excerpt, choice);
  if (excerpt.kind === "Markdown")
    doubts.push(...leftOutWarnings(source.text, choice.scan.tokens, choice.scan.chosen?.sign));
  const scan = { ...choice.scan, start: choice.scan.start ?? excerpt.start ?? pragmaOf(source.text, "start") };
  const written = source.text.includes("gramnorm-") ? scan.tokens.filter((each) => !isPragma(each)) : scan.tokens;
  const { definitions, header, footer, errors, types } = assemble(
    excerpt.origin ? source.text : excerpt.text,
    written,
    options,
  );
  errors.sort((a, b) => (a.span?.start ?? 0) - (b.span?.start ?? 0));
  if (errors.length > 0)
    throw new Refusal(errors.map((error, at) => (at < 20 && scan.chosen ? withOddQuote(source.text, error) : error)));
  if (definitions.length === 0) {
    if (ATTRIBUTES.test(excerpt.text))
      throw new Refusal({
        message: "these rules have attributes on their names, which context-free rules cannot have",
        span: doubts[0]?.span ?? NOWHERE,
        help: "take the attributes off, in the bodies too",
      });
    const looked = excerpt.kind === "Markdown" ? "in its code blocks and its lines" : "on each line";
    throw new Refusal({
      message: "there are no rules here",
      span: doubts[0]?.span ?? NOWHERE,
      notes: [{ message: `a name and a sign such as ::=, ->, = or : were looked for ${looked}` }],
      help: "a rule looks like  S -> a S b | ε",
    });
  }

  const weights = (scan.weights ?? []).map((each) => ({ ...each, ...inFile(excerpt, each) }));
  attachWeights(definitions, weights);

  const current = chooseVersions(definitions, scan.chosen?.repeats ?? "join");
  const resolution = resolve(current.definitions, assemble("", scan.builtin ?? [], options).definitions, scan, options);
  if (resolution.errors.length > 0) throw new Refusal(resolution.errors);
  const { rules, undefinedNames } = resolution;
  const keep = [
    ...(options.keep ?? []).map((name) => ruleNamed(rules, name, scan, "--keep, or the config's keep,").name),
    ...(scan.keep ?? []).map((name) => ruleNamed(rules, name, scan, "%start", scan.start).name),
  ];
  const { start, warnings: startWarnings } = chooseStart(rules, scan, options, {
    keep,
    configStart,
    from: current.from,
    isLiteral: isLiteral || notationNamed(choice.notation).startsAtTop === true,
  });
  const warnings = [
    ...(!storage.encoding.startsWith("utf") && !options.encoding ? encodingWarnings(written, storage) : []),
    ...doubts,
    // A choice that the user did not make has a warning of its own.
    ...(scan.pinned?.repeats ? current.warnings : []),
    ...resolution.duplicates,
    ...(options.undefined ? [] : undefinedWarnings(undefinedNames)),
    ...(types.has("external") ? proseWarnings(written, scan, options) : []),
    ...startWarnings,
  ];
  // The comments that open the file stay on top when the start moves up past them.
  const leading = start !== rules[0] && header.length === 0 ? rules[0].comments : [];
  if (leading.length > 0) rules[0] = { ...rules[0], comments: [] };
  const document: Document = {
    source,
    notation: choice.notation,
    encoding: unusualEncoding(storage),
    habits,
    rules: start === rules[0] ? rules : [start, ...rules.filter((rule) => rule !== start)],
    dialect: scan.dialect,
    preamble: scan.preamble ?? [],
    postamble: scan.postamble,
    lexer: lexerOf(source, scan, options),
    keep,
    ends: scan.ends,
    header: [...header, ...leading],
    footer,
    declaresStart: scan.start !== undefined,
    startSpan: scan.start && { start: scan.start.start, end: scan.start.end },
    fixtures: [
      ...(scan.fixtures ?? []).map((each) => ({ ...each, ...inFile(excerpt, each) })),
      ...resolution.duplicates.flatMap(({ span, lost }) =>
        span && lost ? { start: span.start, end: span.end, what: lost } : [],
      ),
    ],
    spellings: scan.spellings,
    tokens: scan.declared ?? [],
    givenTokens: options.tokens,
    exceptions: types.has("minus") ? settleExceptions(rules, warnings) : [],
  };
  const reread = (text: string, hasNewStart: boolean) => {
    const flags = hasNewStart ? { ...given, start: undefined } : given;
    const result = attempt(() => readSource(new Source(source.name, text), storage, flags, configStart));
    return result instanceof Refusal ? undefined : result;
  };
  const declared = new Set([...document.tokens, ...(options.tokens ?? [])]);
  return {
    document: options.weights ? withWeights(document, weights, warnings, options) : document,
    storage,
    conventions,
    warnings,
    undefinedNames,
    declared,
    chosen: scan.chosen,
    isExcerpt: excerpt.kind !== undefined,
    isMarkedUp: excerpt.origin !== undefined,
    reread,
    ...(options.precedence && scan.precedence && withLayers(document, warnings, scan.precedence, excerpt, options)),
  };
}

function attempt(work: () => Reading): Reading | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

function readSource(source: Source, storage: Storage, given: ReadOptions, configStart?: string): Reading {
  const [named, ...settings] =
    given.from === undefined ? (pragmaOf(source.text, "notation")?.text.split(/\s+/) ?? []) : [given.from];
  const excerpt = extract(source.text, source.name, named);
  const flagged = given.tokens?.map((name) => name.replace(/^<(.+)>$/, "$1"));
  const tokens = excerpt.tokens ? [...(flagged ?? []), ...excerpt.tokens] : flagged;
  const conventions = [...settings.filter((each) => each.includes("=")), ...(given.conventions ?? [])];
  const options = { ...given, tokens, conventions, from: named ?? excerpt.notation };
  const input = { source, storage, excerpt, options, given, configStart };
  const open = (path: string) => {
    const found = given.imports?.(path);
    return found === undefined
      ? undefined
      : decode(
          found,
          source.name.replace(/[^/\\]*$/, () => path),
          given.encoding,
        ).source;
  };
  const sample = { ...sampleOf(excerpt.text, source.name), open };
  const choice = choose(excerpt.text, sample, options);
  const reading = attempt(() => build(input, choice));
  const result =
    asReleased(input, sample, choice, reading, (other) => attempt(() => build(input, other, true))) ?? reading;
  if (result instanceof Refusal) throw result;
  return result;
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

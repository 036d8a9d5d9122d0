/** `gramnorm.json`: the reading flags and lint's selection, for all files or by glob. */

import { dirname, extname, relative, resolve, sep } from "node:path";
import { type Node, type ParseError, parseTree } from "jsonc-parser";
import picomatch from "picomatch";
import { unknownCheck } from "../lint/table";
import { NOTATIONS } from "../notations/table";
import { type Diagnostic, Refusal } from "../support/diagnostic";
import type { Source } from "../support/source";
import { didYouMean, listOf } from "../support/wording";
import { faultOfSetting } from "../syntax/conventions";
import { UNDEFINED_POLICIES } from "../syntax/notation";
import { list, MARKS, type Settings } from "./options";

/** Says what is wrong with a value, if anything is. */
type Test = (text: string) => Diagnostic | undefined;

const anything: Test = () => undefined;
const oneOf =
  (choices: readonly string[]): Test =>
  (text) =>
    choices.includes(text) ? undefined : { message: `this must be ${listOf(choices, 20, "or")}` };
const marks =
  ({ pattern, help }: (typeof MARKS)[keyof typeof MARKS]): Test =>
  (text) =>
    pattern.test(text) ? undefined : { message: "these are not such marks", help };

const STRINGS = new Map<string, Test>([
  ["from", oneOf(NOTATIONS.map(({ name }) => name))],
  ["start", anything],
  ["epsilon", anything],
  ["operators", marks(MARKS.operators)],
  ["comments", marks(MARKS.comments)],
  ["undefined", oneOf(UNDEFINED_POLICIES)],
  ["encoding", anything],
]);
const SWITCHES = ["precedence"];
const LISTS = new Map<string, Test>([
  ["keep", anything],
  ["tokens", anything],
  ["conventions", faultOfSetting],
  ["select", unknownCheck],
  ["ignore", unknownCheck],
  ["files", (text) => (text ? undefined : { message: "a glob cannot be empty" })],
]);

type Section = Settings & { readonly files?: readonly string[] };

/** The file's own settings, then each override. */
function sectionsOf(source: Source): Section[] {
  const problems: Diagnostic[] = [];
  const fail = ({ offset, length }: Pick<Node, "offset" | "length">, problem?: Diagnostic) => {
    if (problem) problems.push({ ...problem, span: { start: offset, end: offset + length } });
  };
  const text = (node: Node, test: Test): string => {
    fail(node, node.type === "string" ? test(node.value) : { message: "this must be a string" });
    return String(node.value);
  };
  const texts = (node: Node, key: string, test: Test): string[] => {
    if (node.type === "array") return (node.children ?? []).map((each) => text(each, test));
    if (node.type !== "string") fail(node, { message: "this must be a list of strings" });
    const values = node.type !== "string" ? [] : key === "files" ? [String(node.value)] : list(node.value);
    for (const value of values) fail(node, test(value));
    return values;
  };

  function read(node: Node, isTop: boolean): Section[] {
    if (node.type !== "object") fail(node, { message: "this must be an object", help: 'write { "start": "name" }' });
    const known = [...STRINGS.keys(), ...LISTS.keys(), ...SWITCHES, ...(isTop ? ["overrides", "$schema"] : [])];
    const section = new Map<string, string | string[] | boolean>();
    let overrides: Section[] = [];
    for (const { children: [name, value] = [] } of node.type === "object" ? (node.children ?? []) : []) {
      const key = String(name.value);
      const [ofString, ofList] = [STRINGS.get(key), LISTS.get(key)];
      if (isTop && key === "files") fail(name, { message: "'files' belongs in an entry of 'overrides'" });
      else if (!known.includes(key))
        fail(name, { message: `there is no key called '${key}'`, help: didYouMean(key, known) });
      else if (ofString) section.set(key, text(value, ofString));
      else if (ofList) section.set(key, texts(value, key, ofList));
      else if (SWITCHES.includes(key) && value.type === "boolean") section.set(key, value.value === true);
      else if (SWITCHES.includes(key)) fail(value, { message: "this must be true or false" });
      else if (key === "$schema") continue;
      else if (value.type === "array") overrides = (value.children ?? []).flatMap((each) => read(each, false));
      else fail(value, { message: "this must be a list", help: 'write [{ "files": ["*.abnf"], "start": "name" }]' });
    }
    if (!isTop && node.type === "object" && !section.has("files")) fail(node, { message: "an override needs 'files'" });
    return [Object.fromEntries(section), ...overrides];
  }

  const errors: ParseError[] = [];
  const root = parseTree(source.text, errors, { allowTrailingComma: true });
  const help = "check the commas, quotes and brackets here";
  if (errors.length > 0) fail(errors[0], { message: "this is not valid JSON", help });
  const sections = root && errors.length === 0 ? read(root, true) : [];
  if (problems.length > 0) throw new Refusal(problems, source);
  return sections;
}

/** Reads a config, and gives the settings that it has for a file. A later section wins, key by key. */
export function readConfig(source: Source): (file: string) => Settings & { readonly isNamed: boolean } {
  const sections = sectionsOf(source);
  return (file) => {
    const path = relative(dirname(resolve(source.name)), resolve(file)).replaceAll(sep, "/");
    const matches = (glob: string) => picomatch.isMatch(path, glob, { dot: true, basename: !glob.includes("/") });
    // A glob such as `docs/**` is not taken to name the documents in that folder.
    const isNamed = sections.some(({ files }) => files?.some((glob) => glob.endsWith(extname(file)) && matches(glob)));
    const settings = sections.reduce(
      (settings: Settings, { files, ...own }) =>
        (files?.some(matches) ?? true) ? Object.assign(settings, own) : settings,
      {},
    );
    return { ...settings, isNamed };
  };
}

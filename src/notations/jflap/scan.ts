import type { Warning } from "../../document/document";
import { Refusal } from "../../support/diagnostic";
import { quote } from "../../support/escapes";
import type { Span } from "../../support/source";
import { shorten } from "../../support/wording";
import type { Scan } from "../../syntax/notation";
import { errorToken, type Token, token } from "../../syntax/token";
import { type Element, parseXml } from "./xml";

const SHAPE = "a production is <production><left>S</left><right>aSb</right></production>";
const MACHINES = new Map([
  ["fa", "a finite automaton"],
  ["pda", "a pushdown automaton"],
  ["turing", "a Turing machine"],
  ["mealy", "a Mealy machine"],
  ["moore", "a Moore machine"],
  ["re", "a regular expression"],
  ["lsystem", "an L-system"],
]);
/** JFLAP on Windows ends each line with this. */
const RETURN = "&#13;";

export const isVariable = (name: string) => /^\p{Lu}$/u.test(name);

const spanOf = ({ start, end }: Span): Span => ({ start, end });

function checkType(root: Element): void {
  const type = root.name === "structure" ? root.children.find(({ name }) => name === "type") : undefined;
  if (!type) {
    const help = "a JFLAP 7 grammar opens with <structure><type>grammar</type>";
    throw new Refusal({ message: "this is not a JFLAP structure with a <type>", span: spanOf(root), help });
  }
  const kind = type.text.trim();
  if (kind === "grammar") return;
  const what = MACHINES.get(kind) ?? `a JFLAP structure of the type ${quote(shorten(kind, 40))}`;
  const help = kind === "fa" || kind === "pda" ? "use JFLAP's Convert to Grammar, and save that" : undefined;
  throw new Refusal({ message: `this is ${what}, not a context-free grammar`, span: spanOf(type), help });
}

/** Why an element of the structure is no production of a context-free grammar. */
function faultIn(production: Element, left?: Element, right?: Element): Token | undefined {
  const stray =
    production.name === "production"
      ? (production.children.find((each) => each !== left && each !== right) ?? left?.children[0] ?? right?.children[0])
      : production;
  if (stray) return errorToken(`this <${stray.name}> has no place in a JFLAP grammar`, SHAPE, stray);
  if (!left || !right) return errorToken(`this production has no <${left ? "right" : "left"}>`, SHAPE, production);
  if (production.text.trim()) return errorToken("this production has text outside its sides", SHAPE, production);
  if (isVariable(left.text)) return undefined;
  const message = `the left side ${quote(shorten(left.text, 40))} is not one variable, so this is not a context-free grammar`;
  return errorToken(message, "in JFLAP each character is a symbol, and a variable is one capital letter", left);
}

export function scanJflap(text: string): Scan {
  const { root, comments } = parseXml(text);
  checkType(root);
  const type = root.children.find(({ name }) => name === "type");
  const productions = root.children.filter((each) => each !== type);
  const tokens: Token[] = [];
  const warnings: Warning[] = [];
  if (root.text.trim()) tokens.push(errorToken("this structure has text outside its productions", SHAPE, root));
  for (const production of productions) {
    const [left, right] = ["left", "right"].map((side) => production.children.find(({ name }) => name === side));
    const fault = faultIn(production, left, right);
    if (fault) tokens.push(fault);
    if (fault || !left || !right) continue;
    if (text.startsWith(RETURN, production.end)) production.end += RETURN.length;
    tokens.push(token("name", left.text, { start: production.start, end: left.end }), token("sign", "->", left));
    for (const char of right.text) tokens.push(token(isVariable(char) ? "name" : "literal", char, right));
    if (right.text === "") tokens.push(token("empty", "", right));
    tokens.push(token("end", "", production));
    if (/^[ελ]$/.test(right.text) && warnings.length === 0) {
      const help = "write <right/> for the empty word";
      warnings.push({ message: `${right.text} is a terminal here, as it is to JFLAP`, span: spanOf(right), help });
    }
  }
  const [start, end] = [productions[0]?.start ?? 0, productions.at(-1)?.end ?? 0];
  const inner = comments.filter((each) => start < each.start && each.start < end);
  const lost = "the comments";
  if (inner.length > 0)
    warnings.push({ message: "comments among the productions are dropped", span: inner[0], lost, ifPrinted: true });
  const isTypeAmong = type !== undefined && start < type.start && type.start < end;
  return {
    tokens,
    warnings,
    textbook: "angled",
    preamble: isTypeAmong ? [] : [text.slice(0, start).trimEnd()],
    postamble: isTypeAmong ? undefined : [text.slice(end).trim()],
    fixtures: inner
      .filter((comment) => productions.some((each) => each.start < comment.start && comment.start < each.end))
      .map((each) => ({ ...each, what: lost })),
  };
}

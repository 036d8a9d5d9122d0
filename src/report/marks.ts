/** What `equiv` tells of each answer: as a line, a row of CSV or an object. */

import { typicalToken } from "../analysis/alphabet";
import type { Mark } from "../language/compare/mark";
import { WordText } from "../language/text";
import { amountText } from "../language/weights/amount";
import { Spelling } from "../print/spelling";
import type { Refusal } from "../support/diagnostic";
import { visible } from "../support/escapes";
import { csvLine } from "./csv";
import { placeOf } from "./diagnostic";
import { productionJson } from "./json";
import type { Palette } from "./palette";
import type { Comparison } from "./shapes";
import { extentOf, methodNote, verdictJson, verdictText } from "./verdict";

const sidesOf = ({ sides }: Mark) =>
  sides.map(({ grammar, document: { source } }) => ({ grammar, source, name: source.name }));

/** How the verdict was reached. */
export function stepsOf({ verdict }: Mark): string[] {
  if (verdict.result === "proved-equal") return verdict.steps?.() ?? [`By ${verdict.method}: ${verdict.proof}.`];
  if (verdict.result === "no-difference-found") return [`No method gave a proof; ${extentOf(verdict)}.`];
  if (verdict.weights) return ["The word was weighed with both grammars."];
  const [own, other] = verdict.side === 0 ? ["first", "second"] : ["second", "first"];
  return [`The word was parsed with both grammars: the ${own} accepts it, and the ${other} rejects it.`];
}

function formJson({ form, sides }: Mark): Comparison["form"] {
  if (!form) return undefined;
  const { name, grammar, breach } = form;
  const production =
    breach?.production && productionJson(breach.production, new Spelling(grammar), sides[1].document.source);
  return { name, holds: !breach, reason: breach?.reason, production };
}

export function markJson(mark: Mark, hasSteps = false): Comparison {
  const steps = hasSteps ? stepsOf(mark) : undefined;
  return { ...verdictJson(mark.verdict, sidesOf(mark), mark.alphabet), form: formJson(mark), steps };
}

/** Nothing if the form holds. */
function breachText(mark: Mark): string | undefined {
  const { name, reason, production } = formJson(mark) ?? {};
  return reason && visible(`${name}: ${production ? `${production.text} (line ${production.line}) ` : ""}${reason}`);
}

function formText(mark: Mark, palette: Palette): string[] {
  const breach = breachText(mark);
  if (breach) return [`${palette.bad("wrong form")} for ${breach}`];
  return mark.form ? [`${palette.good("right form")} for ${mark.form.name}`] : [];
}

/** All about one answer. */
export function markText(mark: Mark, palette: Palette): string {
  const form = formText(mark, palette).map((line) => `${line}\n`);
  return verdictText(mark.verdict, sidesOf(mark), mark.alphabet, palette) + form.join("");
}

function summaryOf({ verdict, alphabet }: Mark): { word?: string; detail: string } {
  if (verdict.result === "proved-equal") return { detail: verdict.proof };
  if (verdict.result === "no-difference-found") return { detail: extentOf(verdict) };
  const word = new WordText(alphabet).shown(verdict.word.map(typicalToken)) || "ε";
  const [right, given] = verdict.weights?.map(amountText) ?? [];
  if (verdict.weights) return { word, detail: `gives a word the weight ${given} and not ${right}` };
  return {
    word,
    detail: verdict.side === 0 ? "lacks a word of the reference" : "derives a word that the reference lacks",
  };
}

export function markLine(file: string, mark: Mark, palette: Palette): string {
  const [{ verdict }, { word, detail }] = [mark, summaryOf(mark)];
  const paint = verdict.result === "different" ? palette.bad : palette.good;
  const method = verdict.result === "proved-equal" ? methodNote(verdict) : "";
  // The word comes last, since it may hold any mark.
  const language = `${paint(`${verdict.result.replaceAll("-", " ")}:`)} ${detail}${method}${word ? `: ${palette.bold(word)}` : ""}`;
  return `${visible(file)}: ${[...formText(mark, palette), language].join("; ")}\n`;
}

function errorText({ source, diagnostics: [{ span }], message }: Refusal): string {
  return visible(source && span ? `${message} (${placeOf(source, span)})` : message);
}

export function errorLine(file: string, error: Refusal, palette: Palette): string {
  return `${visible(file)}: ${palette.bad("error:")} ${errorText(error)}\n`;
}

export const CSV_HEADING = csvLine(["file", "result", "form", "method", "witness", "derivedBy", "detail"]);

export function markRow(file: string, mark: Mark): string {
  const [{ verdict, form }, { word = "", detail }, breach] = [mark, summaryOf(mark), breachText(mark)];
  return csvLine([
    file,
    verdict.result,
    form ? (breach ? "wrong" : "right") : "",
    verdict.result === "proved-equal" ? verdict.method : "",
    word,
    verdict.result === "different" ? ["reference", "answer"][verdict.side] : "",
    breach ? `${detail}; wrong form for ${breach}` : detail,
  ]);
}

export function errorRow(file: string, error: Refusal): string {
  return csvLine([file, "error", "", "", "", "", errorText(error)]);
}

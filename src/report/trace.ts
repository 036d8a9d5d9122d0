/** A step's record with every symbol spelled: what the text, Markdown and JSON traces all show. Long lists are lazy. */
import type { Grammar } from "../grammar/grammar";
import type { Phrase } from "../passes/shared/pass";
import type { StepRecord } from "../passes/shared/record";
import { Spelling } from "../print/spelling";
import { mapped } from "../support/mapped";
import type { Source } from "../support/source";
import { productionJson } from "./json";
import { countsOf } from "./stats";

/** Marks a piece of the user's grammar inside a sentence. */
export type Code = (text: string) => string;

function sentence(phrase: Phrase, spelling: Spelling, code: Code): string {
  const part = (each: Phrase[number]) => {
    if (typeof each === "string") return each;
    if ("kind" in each) return code(spelling.symbol(each));
    return "head" in each
      ? code(spelling.production(each))
      : each.map((symbol) => code(spelling.symbol(symbol))).join(", ");
  };
  return phrase.map(part).join("");
}

function ruleTexts(grammar: Grammar, spelling: Spelling): Iterable<{ head: string; bodies: Iterable<string> }> {
  return mapped(grammar.rules, ([head, rule]) => ({
    head: spelling.symbol(head),
    bodies: mapped(rule, spelling.alternative),
  }));
}

export function traceStep(record: StepRecord, source: Source, code: Code = (text) => text) {
  const { pass, step, result } = record;
  const spelling = new Spelling(result);
  const say = (phrase: Phrase) => sentence(phrase, spelling, code);
  return {
    pass,
    step: step.name,
    summary: step.summary,
    sets: mapped(record.sets, ({ name, meaning, members }) => ({
      name,
      meaning: say(meaning),
      members: [...members].map(([symbol, { round, production }]) => ({
        symbol: spelling.symbol(symbol),
        round,
        by: production ? productionJson(production, spelling, source) : null,
      })),
    })),
    notes: record.notes.map(say),
    changes: mapped(record.changes, ({ kind, production, reason }) => ({
      kind,
      production: productionJson(production, spelling, source),
      reason: say(reason),
    })),
    grammar: { start: spelling.symbol(result.start), ...countsOf(result), text: ruleTexts(result, spelling) },
  };
}

export type TraceStep = ReturnType<typeof traceStep>;

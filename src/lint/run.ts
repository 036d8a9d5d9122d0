import { commentsOf } from "../document/document";
import { announce } from "../support/activity";
import type { Diagnostic } from "../support/diagnostic";
import type { Check, Finding } from "./check";
import { type Subject, silencedBy } from "./subject";
import { selected, unknownCheck } from "./table";

export interface Coded extends Finding {
  readonly code: string;
}

/** The findings in the order of the file, one for each cause, without those that a comment silences. */
export function lint(subject: Subject, checks: readonly Check[]): Coded[] {
  const findings: Coded[] = [];
  const explained = new Set<unknown>();
  for (const check of checks) {
    announce(`checking ${check.code}`, checks.indexOf(check) / checks.length);
    for (const finding of check.run(subject)) {
      const { causes = [], effects = [], rules } = finding;
      const isNew = causes.length === 0 || causes.some((cause) => !explained.has(cause));
      for (const each of [...causes, ...effects]) explained.add(each);
      const isQuiet = (name: string) => subject.isSilenced(check.code, name);
      const isBuiltin = (name: string) => subject.rule({ name }).implied === "builtin";
      if (isNew && !rules.some(isQuiet) && !rules.every(isBuiltin)) findings.push({ ...finding, code: check.code });
    }
  }
  return findings.sort((a, b) => a.span.start - b.span.start);
}

/** Warnings for comments that silence nothing because their first code is mistyped. Words after it may be prose. */
export function mistypedCodes({ reading: { document } }: Subject): Diagnostic[] {
  if (!document.source.text.includes("gramnorm-ignore")) return [];
  return document.rules.flatMap(commentsOf).flatMap((span) => {
    const problem = unknownCheck(silencedBy(span)[0] ?? "all");
    return problem ? { ...problem, span } : [];
  });
}

/** Tells whether a finding about some rules is neither ignored nor silenced by a comment. */
export function wantedBy(subject: Subject, ignore: readonly string[] = []) {
  const ignored = new Set(selected(ignore).map(({ code }) => code));
  return (code: string, rules: readonly string[]) =>
    !ignored.has(code) && !rules.some((rule) => subject.isSilenced(code, rule));
}

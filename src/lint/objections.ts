import { groupBy } from "../support/collections";
import type { Objection } from "../targets/target";
import type { Coded } from "./run";

/** These are about rules, and two searches may point at different places in them. */
const BY_RULE = new Set(["left-recursion", "ll1-conflict"]);

const keysOf = ({ code, span, rules }: Coded) =>
  BY_RULE.has(code) ? rules.map((name) => `${code} ${name}`) : [`${code} at ${span.start}`];

/** The findings with each objection that says something new. A cycle is left recursion, and goes with its mend. */
export function withObjections(findings: readonly Coded[], objections: readonly Objection[]): Coded[] {
  const [said, objected] = [findings, objections].map((all) => new Set(all.flatMap(keysOf)));
  const isCovered = ({ code, rules }: Coded) =>
    code === "cycle" && rules.every((name) => objected.has(`left-recursion ${name}`));
  const fresh = objections.filter((each) => !keysOf(each).some((key) => said.has(key)));
  const once = groupBy(fresh, ({ code, span, message }) => `${code} ${span.start} ${message}`);
  return [...findings.filter((each) => !isCovered(each)), ...[...once.values()].map(([first]) => first)].sort(
    (a, b) => a.span.start - b.span.start,
  );
}

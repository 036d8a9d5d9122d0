import { bodyKey, type Grammar, type Production, ruleOf } from "./grammar";
import type { Sym } from "./symbols";
import { isSameWeight } from "./weight";

export interface RuleDifference {
  readonly name: string;
  readonly removed: readonly Production[];
  readonly added: readonly Production[];
}

/** How two grammars differ by production, matching symbols by kind and name. */
export interface Difference {
  readonly start?: readonly [before: Sym, after: Sym];
  readonly rules: readonly RuleDifference[];
}

function missingFrom(other: Grammar, name: string, own: Grammar): readonly Production[] {
  const [head, twin] = [own, other].map(({ symbols }) => symbols.find("nonterminal", name));
  const [rule, twins] = [head ? ruleOf(own, head) : [], twin ? ruleOf(other, twin) : []];
  if (rule === twins) return [];
  if (twins.length === 0) return rule;
  const bodies = new Map(twins.map((each) => [bodyKey(each.body), each]));
  return rule.filter(({ body, weight }) => {
    const there =
      own.symbols === other.symbols ? body : body.flatMap(({ kind, name }) => other.symbols.find(kind, name) ?? []);
    const twin = there.length < body.length ? undefined : bodies.get(bodyKey(there));
    return !twin || !isSameWeight(twin.weight, weight);
  });
}

export function compare(before: Grammar, after: Grammar): Difference {
  const names = new Set([after.start, ...before.rules.keys(), ...after.rules.keys()].map(({ name }) => name));
  const rules: RuleDifference[] = [];
  for (const name of names) {
    const [removed, added] = [missingFrom(after, name, before), missingFrom(before, name, after)];
    if (removed.length + added.length > 0) rules.push({ name, removed, added });
  }
  return { start: before.start.name === after.start.name ? undefined : [before.start, after.start], rules };
}

export function isSame({ start, rules }: Difference): boolean {
  return !start && rules.length === 0;
}

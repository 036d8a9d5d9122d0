import type { Alternative, Comment, Leaf, Rule, Warning } from "../document/document";
import { groupBy, pushAll } from "../support/collections";
import type { Diagnostic } from "../support/diagnostic";
import type { Definition } from "../syntax/assemble";
import type { Branch, Node } from "../syntax/build";
import type { ReadOptions, Scan } from "../syntax/notation";
import type { Token } from "../syntax/token";
import { CAPITAL } from "../syntax/words";

export interface Resolution {
  readonly rules: Rule[];
  /** The first use of each name that has no rule and is not declared. */
  readonly undefinedNames: Leaf[];
  /** The second definitions, in a notation whose own tool does not gather them. */
  readonly duplicates: Warning[];
  readonly errors: Diagnostic[];
}

function redefined({ head: first }: Definition, { head }: Definition, { redefinition }: Scan): Warning {
  const isReplaced = redefinition === "replaces";
  const why = head.text === first.text ? "" : ` as ${first.text}, since names ignore case`;
  return {
    message: `${head.text} is defined already${why}${isReplaced ? ", and only its last definition counts" : ""}`,
    span: head,
    notes: [{ message: "it is first defined here", span: first }],
    help: isReplaced ? "rename one, or join them with |" : "rename one, or add alternatives with =/",
    check: "duplicate-rule",
    lost: isReplaced ? "the definitions that a later one replaces" : undefined,
  };
}

/** Gathers the definitions of each head into one rule, and settles in place what each name and word stands for. */
export function resolve(written: Definition[], builtin: Definition[], scan: Scan, options: ReadOptions): Resolution {
  const key = (name: string) => (scan.caseBlind ? name.toLowerCase() : name);
  const heads = groupBy(written, ({ head }) => key(head.text));
  const supplied = groupBy(builtin, ({ head }) => key(head.text));
  const declared = new Set([...(scan.declared ?? []), ...(options.tokens ?? [])].map(key));
  const undefinedNames = new Map<string, Token>();

  function settleUndefined(symbol: Token): void {
    const isBare = symbol.type === "word";
    const isCapital = scan.textbook === (isBare ? "bare" : "angled") && CAPITAL.test(symbol.text);
    const isName = !isBare || isCapital || (scan.quoted && options.undefined && /^\w/.test(symbol.text));
    symbol.type = isBare ? "literal" : "external";
    symbol.bare = isBare;
    const isKnown = scan.isKnown?.(symbol.text) && !(scan.chosen && options.undefined);
    if (!isName || declared.has(key(symbol.text)) || isKnown) return;
    symbol.text = undefinedNames.get(key(symbol.text))?.text ?? symbol.text;
    if (options.undefined === "token") return;
    if (options.undefined ?? isCapital) symbol.type = "nonterminal";
    if (!undefinedNames.has(key(symbol.text))) undefinedNames.set(key(symbol.text), symbol);
  }

  function settle(symbol: Token, isAlone: boolean): void {
    const name = key(symbol.text);
    const defined = symbol.bare ? undefined : (heads.get(name) ?? supplied.get(name));
    if (defined) {
      if (supplied.size > 0) heads.set(name, defined);
      symbol.type = "nonterminal";
      symbol.text = defined[0].head.text;
      return;
    }
    if (isAlone && !declared.has(name) && symbol.text === options.epsilon) symbol.type = "empty";
    else settleUndefined(symbol);
  }

  function visit(node: Node, isAlone = false): Node {
    if (node.type === "name" || node.type === "word") settle(node, isAlone);
    else if (node.type === "choice") for (const branch of node.alternatives) visitBranch(branch);
    else if (node.type === "repeat" || node.type === "except") {
      node.item = visit(node.item);
      if (node.type === "except") node.taken = visit(node.taken);
    }
    if (node.type !== "empty" && (node.type !== "literal" || node.text !== "")) return node;
    const { start, end } = node;
    node.type = "empty";
    return { type: "choice", alternatives: [{ items: [], start, end }], start, end };
  }

  function visitBranch(branch: Branch): void {
    let hasEmpty = false;
    const { items } = branch;
    for (let at = 0, { length } = items; at < length; at++)
      if (visit(items[at], length === 1) !== items[at]) hasEmpty = true;
    if (hasEmpty) branch.items = branch.items.filter(({ type }) => type !== "empty");
  }

  const rules: Rule[] = [];
  const duplicates: Warning[] = [];
  for (const [name, definitions] of heads) {
    const [{ head, blankBefore }] = definitions;
    const alternatives: Alternative[] = [];
    const comments: Comment[] = [];
    for (
      let index = scan.redefinition === "replaces" ? definitions.length - 1 : 0;
      index < definitions.length;
      index++
    ) {
      const { branches, comments: above } = definitions[index];
      if (alternatives.length === 0) pushAll(comments, above);
      else if (above.length > 0)
        branches[0].comments = [...above.map((c) => ({ ...c, blankAfter: false })), ...(branches[0].comments ?? [])];
      for (let at = 0; at < branches.length; at++) {
        const branch = branches[at];
        visitBranch(branch);
        const item = branch.items[0];
        const isNothing = branch.items.length === 1 && item.type === "class" && item.set?.length === 0;
        if (!isNothing) alternatives.push(branch as Alternative);
        else for (const comment of branch.comments ?? []) comments.push({ ...comment, ownLine: true });
      }
    }
    const implied = supplied.get(name) === definitions ? "builtin" : undefined;
    const { start, end } = implied ? { start: 0, end: 0 } : head;
    rules.push({
      name: head.text,
      alternatives,
      comments,
      blankBefore,
      start,
      end,
      implied,
      definitions: implied ? undefined : definitions.map(({ start, end }) => ({ start, end })),
    });
    const firsts =
      scan.redefinition && definitions.length > 1 ? definitions.filter(({ sign }) => sign.text !== "=/") : [];
    for (const again of firsts.slice(1)) duplicates.push(redefined(firsts[0], again, scan));
  }

  const errors: Diagnostic[] = [];
  for (const { type, text: name, start, end } of undefinedNames.values()) {
    if (type !== "nonterminal") continue;
    rules.push({ name, alternatives: [], comments: [], blankBefore: false, start, end, implied: "undefined" });
    const help = "define it, or declare it with --tokens";
    if (options.undefined === "error") errors.push({ message: `${name} has no rule`, span: { start, end }, help });
  }
  return { rules, undefinedNames: [...undefinedNames.values()] as Leaf[], duplicates, errors };
}

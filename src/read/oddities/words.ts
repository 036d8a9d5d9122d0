/** The rows of the table that are about terminals that look like something else. */

import { DESCRIPTION } from "../../syntax/words";
import type { Oddity, View } from "./view";

/** A string such as `"any character but a quote"`. */
export function* descriptions(view: View): Generator<Oddity> {
  if (view.conventions?.patterns !== "yes") return;
  for (const span of view.stringsLike((text) => text.length > 7 && text.includes(" ") && DESCRIPTION.test(text))) {
    const message = "this string is read as its own text, but looks like a description";
    yield { span, weight: 0, message, mark: span.text, help: "write it as ? … ?, or declare it with --tokens" };
  }
}

/** `<name` with no `>`, in a file that puts its names in angle brackets. */
export function* brokenNames({ unknown, rules, conventions }: View): Generator<Oddity> {
  for (const [mark, [{ token }]] of conventions ? unknown : []) {
    const isBroken = (mark[0] === "<") !== mark.endsWith(">") && rules.has(mark.replace(/^<|>$/, ""));
    if (isBroken)
      yield {
        span: token,
        weight: 0.3,
        message: `${mark} is read as a terminal`,
        mark,
        help: "put < and > round it if it is a name",
      };
  }
}

/** A bare terminal that is the name of an unused rule, but for its case. */
export function* miscasedNames({ unknown, unused, conventions }: View): Generator<Oddity> {
  if (conventions?.words !== "terminals" || unknown.size === 0) return;
  for (const name of unused()) {
    const spellings = [
      name[0].toLowerCase() + name.slice(1),
      name[0].toUpperCase() + name.slice(1),
      name.toLowerCase(),
    ];
    const uses = name.length > 1 ? spellings.flatMap((each) => unknown.get(each) ?? []) : [];
    if (uses[0]?.token.type !== "word" || uses.some(({ head, token }) => head === name && /^[a-z]/.test(token.text)))
      continue;
    const span = uses[0].token;
    const message = `${span.text} is read as a terminal, and nothing uses the rule ${name}`;
    yield { span, weight: 0, message, mark: span.text, help: `write ${name} if that is meant, or quote it` };
  }
}

/** A bare word that is read as a rule, in a file that has angle brackets round nearly all uses of its rules. */
export function* unbracketedNames({ tokens, conventions, rules, text, hasBareNames }: View): Generator<Oddity> {
  if (!conventions || !hasBareNames || text[tokens[0].start] !== "<") return;
  const isHead = (at: number) => tokens[at + 1]?.type === "sign";
  if (tokens.some(({ start }, at) => isHead(at) && text[start] !== "<")) return;
  const uses = tokens.filter(
    (each, at) => (each.type === "word" || each.type === "name") && !each.bare && !isHead(at) && rules.has(each.text),
  );
  const bare = uses.filter(({ type }) => type === "word");
  const bracketed = new Set(uses.flatMap(({ type, text }) => (type === "name" ? text : [])));
  for (const span of bare.length * 4 < uses.length ? bare : []) {
    // No keyword looks like `if_stmt`, and a rule with no other use has only lost its brackets.
    if (!/^(?:[a-z]+|[A-Z]+)$/.test(span.text) || !bracketed.has(span.text)) continue;
    const message = `${span.text} is read as the rule <${span.text}>, but the file puts other names in angle brackets`;
    yield {
      span,
      weight: 0,
      message,
      help: "put < and > round it, or quote it if it is a keyword",
      topic: "no angles",
    };
  }
}

/** A string that is the name of a rule, and no keyword by its looks: `"if_statement"`. */
export function* namesInQuotes(view: View): Generator<Oddity> {
  const { tokens, conventions, rules } = view;
  if (conventions?.patterns !== "yes") return;
  const names = new Set(view.stringsLike((text) => text.length > 5 && rules.has(text) && /[a-z][-_][a-z]/.test(text)));
  let head = "";
  for (let at = 0; names.size > 0 && at < tokens.length; at++) {
    const span = tokens[at];
    const { type, text } = span;
    if (type === "sign") head = tokens[at - 1].text;
    if (!names.has(span) || text === head) continue;
    const message = `${text} is in quotes, so it is read as text and not as the rule of that name`;
    const help = "take the quotes off, or put each in quotes of its own if they are terminals";
    yield { span, weight: 0, message, mark: text, help, topic: "names in quotes" };
  }
}

/** `<else Stmt>` in a file whose names are bare, and the reading that it leads to. */
export function* angledOptions({ unknown, rules, conventions, tokens, text }: View): Generator<Oddity> {
  if (conventions?.patterns !== "yes" || text[tokens[0]?.start] === "<") return;
  const first =
    conventions.angles === "options" && tokens.find(({ type, start }) => type === "open" && text[start] === "<");
  if (first) yield { span: first, weight: 0.5, message: "< > are read as marking an option", fix: { angles: "names" } };
  for (const [name, [{ token: span }]] of conventions.angles === "names" ? unknown : []) {
    const [keyword, last] = name.split(" ");
    const isClause =
      span.type === "name" && /^(?:else|extends)$/.test(keyword) && (rules.has(last) || unknown.has(last));
    if (isClause)
      yield { span, weight: 1, message: "this is read as a name, but could be optional", fix: { angles: "options" } };
  }
}

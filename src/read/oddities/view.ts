/** What the rows of the table of oddities look at. */

import { append, cached, lazy } from "../../support/collections";
import type { Span } from "../../support/source";
import type { Conventions, Pins } from "../../syntax/conventions";
import type { Scan } from "../../syntax/notation";
import type { Token } from "../../syntax/token";

/** A use of a word, a mark or a name that has no rule. */
export interface Use {
  readonly token: Token;
  readonly at: number;
  /** The name of the rule that it is in. */
  readonly head: string;
  /** Whether it is a whole alternative. */
  readonly isAlone: boolean;
}

export interface RuleShape {
  alternatives: number;
  isRecursive: boolean;
  hasEmpty: boolean;
  /** The terminals that are whole alternatives. */
  readonly lone: Token[];
}

const isBoundary = (each: Token | undefined) =>
  !each || each.type === "bar" || each.type === "sign" || each.type === "end";

/** Whether what stands between these is the first or the last alternative in brackets. */
const isOneOfGroup = (before: Token | undefined, after: Token | undefined) =>
  (before?.type === "open" && after?.type === "bar") || (before?.type === "bar" && after?.type === "close");

export class View {
  /** Without the comments. */
  readonly tokens: readonly Token[];
  readonly conventions: Conventions | undefined;
  readonly rules = new Map<string, RuleShape>();
  /** By their text. Of the strings, only those that spell a name for the empty word are here, with their quotes. */
  readonly unknown = new Map<string, Use[]>();
  /** The strings, by their text. */
  readonly strings = new Map<string, Token[]>();
  readonly errors: Token[] = [];
  /** The heads that come again after other rules, by their place in `tokens`. */
  readonly resumed: number[] = [];
  /** Whether some bare word names a rule. */
  readonly hasBareNames: boolean = false;

  constructor(
    readonly text: string,
    readonly scan: Scan,
  ) {
    const tokens: Token[] = [];
    const shape = (): RuleShape => ({ alternatives: 0, isRecursive: false, hasEmpty: false, lone: [] });
    for (let at = 0, all = scan.tokens, last = ""; at < all.length; at++) {
      const { type } = all[at];
      if (type === "sign" && tokens.length > 0 && tokens[tokens.length - 1].text !== last) {
        last = tokens[tokens.length - 1].text;
        cached(this.rules, last, shape);
      }
      if (type !== "comment") tokens.push(all[at]);
    }
    [this.tokens, this.conventions] = [tokens, scan.chosen];
    const endsAt = (at: number) => isBoundary(tokens[at + 1]) || tokens[at + 2]?.type === "sign";
    let [head, rule] = ["", shape()];
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at];
      const { type, text } = token;
      if (type === "error") this.errors.push(token);
      if (at + 1 < tokens.length && tokens[at + 1].type === "sign") {
        if (text === head) continue;
        head = text;
        rule = this.rules.get(text) ?? shape();
        if (rule.alternatives > 0) this.resumed.push(at);
      } else if (type === "sign" || type === "bar") {
        rule.alternatives++;
        rule.hasEmpty ||= endsAt(at);
      } else if ((type === "word" || (type === "name" && this.rules.has(text))) && !token.bare) {
        if (text === head) rule.isRecursive = true;
        if (type === "word") this.hasBareNames = true;
      } else if (type === "empty" || (type === "literal" && text === "")) rule.hasEmpty = true;
      else if (type === "word" || type === "name" || type === "literal") {
        const isAlone = (isBoundary(tokens[at - 1]) && endsAt(at)) || isOneOfGroup(tokens[at - 1], tokens[at + 1]);
        if (isAlone) rule.lone.push(token);
        if (type === "literal") append(this.strings, text, token);
        if (type !== "literal") append(this.unknown, text, { token, at, head, isAlone });
        else if (text.length < 8 && /^(?:epsilon|lambda| ?[ελ]| |\\{1,2}L)$/i.test(text))
          append(this.unknown, token.written ?? text, { token, at, head, isAlone });
      }
    }
  }

  /** The rules after the first that no body names. */
  readonly unused = lazy((): ReadonlySet<string> => {
    const { tokens } = this;
    const unused = new Set([...this.rules.keys()].slice(1));
    for (let at = 0; at < tokens.length && unused.size > 0; at++)
      if (tokens[at].type !== "literal" && tokens[at + 1]?.type !== "sign") unused.delete(tokens[at].text);
    return unused;
  });

  /** The uses of each string whose text passes a test. */
  stringsLike(test: (text: string) => boolean): Token[] {
    return [...this.strings.keys()].filter(test).flatMap((text) => this.strings.get(text) ?? []);
  }

  readonly emptyRules = lazy(() => [...this.rules.values()].filter((rule) => rule.hasEmpty).length);
  readonly hasEmpty = () => this.emptyRules() > 0;
  readonly recursiveRules = lazy(() => [...this.rules.values()].filter((rule) => rule.isRecursive).length);

  /** Whether a token is a bar that the file does not have, and that stands for a new line. */
  readonly isLineBreak = ({ type, start }: Token): boolean => type === "bar" && !"|/".includes(this.text[start]);

  /** The text from a token's end to the end of its line. */
  readonly restOfLine = ({ end }: Span): string => /.*/.exec(this.text.slice(end, end + 300))?.[0] ?? "";
}

/** Something that an author would hardly have meant. */
export interface Oddity {
  readonly span: Span;
  /** 0 for a doubt that changes no choice, up to 0.5 for one that may, 1 for what is unusual, and 3 for an error. */
  readonly weight: number;
  /** Without it, the oddity only helps to choose the reading. */
  readonly message?: string;
  /** The conventions under which it would be gone. */
  readonly fix?: Pins;
  /** The terminal that it is about. Declaring that in `--tokens` settles it. */
  readonly mark?: string;
  /** What to do, where no flag helps. */
  readonly help?: string;
  readonly lost?: string;
  readonly ifPrinted?: boolean;
  /** Oddities with the same topic give one warning. It is the message, unless this is set. */
  readonly topic?: string;
}

import { type Alphabet, type Letter, STRANGER, type Token } from "../analysis/alphabet";
import { charSet, classText, contains } from "../grammar/charset";
import { decodeEscapes, escapeCharacter, quote, UNPRINTABLE, visible } from "../support/escapes";

const QUOTED = /(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')(?=\s|$)/sy;
const ESCAPED_TEXT = /^\$'(?:[^'\\]|\\.)*'$/s;

/** What shows as a gap or as nothing: a no-break space, a soft hyphen, a blank Braille cell. A plain space is not meant. */
const UNSEEN = /(?! )[\s\p{Default_Ignorable_Code_Point}\u2800]/u;
/** Text that a reader would take for other text: ` a`, `a `, `'a'`, `ε`, `ε (the empty word)`. */
const MISTAKABLE = /^ | $|^(["']).*\1$|^(?:ε(?: \(|$)|the empty word$)/s;

const unmasked = (text: string) => text.replace(new RegExp(UNSEEN, "gu"), escapeCharacter);
const literal = (name: string): Token => ({ kind: "literal", name });

/** Words as users write them: tokens with spaces between, or plain text where the alphabet is of characters. */
export class WordText {
  private readonly hasSpaces: boolean;

  constructor(private readonly alphabet: Alphabet) {
    this.hasSpaces = alphabet.letters.some(({ name, set }) => (set ? contains(set, 32) : /\s/.test(name)));
  }

  read(text: string): Token[] {
    if (text === "ε" && !this.has(literal(text))) return [];
    return this.alphabet.chars ? this.characters(text) : this.tokens(text);
  }

  /** One line, safe to show, that `read` takes back. */
  write(word: readonly Token[]): string {
    if (!this.alphabet.chars) return word.map(this.token).join(" ");
    const text = this.exact(word);
    return UNPRINTABLE.test(text) || ESCAPED_TEXT.test(text) ? `$${quote(text, "'")}` : text;
  }

  /** For JSON, in which text needs no escapes of ours. */
  exact(word: readonly Token[]): string {
    if (!this.alphabet.chars) return this.write(word);
    return word.map(({ kind, name }) => (kind === "external" ? `<${name}>` : name)).join("");
  }

  /** For a person: as `write`, but in quotes wherever the bare word could be taken for another, or for none. */
  shown(word: readonly Token[]): string {
    if (!this.alphabet.chars) return word.map(this.shownToken).join(" ");
    const [text, written] = [this.exact(word), this.write(word)];
    if (written !== text || UNSEEN.test(text)) return `$${unmasked(quote(text, "'"))}`;
    return MISTAKABLE.test(text) ? quote(text) : text;
  }

  /** For a sentence, in which a word must stand out. */
  quoted(word: readonly Token[]): string {
    if (word.length === 0) return "the empty word";
    if (this.alphabet.chars) return unmasked(quote(this.exact(word)));
    const text = this.shown(word);
    return text === "the empty word" ? word.map(this.mention).join(" ") : text;
  }

  /** The letters that could stand at one place, with characters gathered into a class where they are many. */
  choices(letters: readonly Letter[]): string[] {
    const sets = letters.flatMap(({ set }) => set ?? []);
    const isClass = letters.some(({ weight }) => weight > 1) || (this.alphabet.chars && sets.length > 6);
    const singles = letters.filter(({ set }) => !set || !isClass);
    return [...(isClass ? [classText(charSet(sets))] : []), ...singles.map((letter) => this.mention(letter))];
  }

  mention({ kind, name }: Token): string {
    return kind === "external" ? visible(`<${name}>`) : quote(name);
  }

  private readonly token = ({ kind, name }: Token): string => {
    if (kind === "external") return visible(`<${name}>`);
    const looksQuoted = /^["']/.test(name) && (this.hasSpaces || (name.length > 1 && name.endsWith(name[0])));
    const isPlain = !looksQuoted && !/\s/.test(name) && !UNPRINTABLE.test(name) && !this.external(name, 0);
    return isPlain ? name : quote(name, name.includes('"') ? "'" : '"');
  };

  private readonly shownToken = (token: Token): string => {
    const isMistakable = token.kind !== "external" && (token.name === "ε" || UNSEEN.test(token.name));
    return unmasked(isMistakable ? quote(token.name, '"') : this.token(token));
  };

  private has(token: Token): boolean {
    return this.alphabet.letterOf(token) !== STRANGER;
  }

  /** The external symbol that is written at an offset as `<name>`, if the grammar has it. */
  private external(text: string, at: number): Token | undefined {
    if (text[at] !== "<") return undefined;
    const parts = text.slice(at + 1, at + 500).split(">");
    const names = parts.slice(1, 8).map((_, count) => parts.slice(0, count + 1).join(">"));
    return names.map((name): Token => ({ kind: "external", name })).find((token) => this.has(token));
  }

  private characters(written: string): Token[] {
    const text = ESCAPED_TEXT.test(written) ? decodeEscapes(written.slice(2, -1)) : written;
    const word: Token[] = [];
    for (let at = 0; at < text.length; ) {
      const token = this.external(text, at) ?? literal(String.fromCodePoint(text.codePointAt(at) ?? 0));
      word.push(token);
      at += token.name.length + (token.kind === "external" ? 2 : 0);
    }
    return word;
  }

  private tokens(text: string): Token[] {
    const word: Token[] = [];
    const chunks = /\S+/g;
    for (let chunk = chunks.exec(text); chunk; chunk = chunks.exec(text)) {
      QUOTED.lastIndex = chunk.index;
      const [inQuotes] = QUOTED.exec(text) ?? [];
      const external = this.external(text, chunk.index);
      const readings: [Token, number][] = [
        [literal(chunk[0]), chunk[0].length],
        [{ kind: "external", name: chunk[0] }, chunk[0].length],
      ];
      if (inQuotes) readings.unshift([literal(decodeEscapes(inQuotes.slice(1, -1))), inQuotes.length]);
      if (external) readings.unshift([external, external.name.length + 2]);
      const [token, width] = readings.find(([each]) => this.has(each)) ?? readings[0];
      word.push(token);
      chunks.lastIndex = chunk.index + width;
    }
    return word;
  }
}

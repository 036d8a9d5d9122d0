import { pushAll } from "../../support/collections";
import { isGlued, type Note, opensLine, TOKEN_NAME } from "./pieces";
import type { Layout, Statement } from "./statement";

/** What the top of a document says about it. */
const FRONT_MATTER = /^(?:Title|Authors?|Date|Created|Updated|Version)$/;

const ADDRESS = /^(?:\w+: ?)?https?:\/\//;

/** `Tokens:` over a list is no rule: nothing uses it, it uses no rule, and other rules are written otherwise. */
export function dropTitles(
  text: string,
  { statements, opening }: Layout,
  isUsed: (name: string) => boolean,
  note: Note,
): void {
  const heads = new Set(statements.map(({ head }) => head.text));
  const isCapitalized = ({ head }: Statement) => /^\p{Lu}\p{Ll}/u.test(head.text);
  const hasTitles = statements.filter(isCapitalized).length * 3 <= statements.length;
  const hasSmallNames = statements.filter(({ head }) => /^[a-z]/.test(head.text)).length * 1.2 > statements.length;
  const isAngled = statements.filter(({ angled }) => !angled).length * 10 < statements.length;
  const isSpaced = statements.filter(({ head, sign }) => !isGlued(head, sign)).length * 1.3 > statements.length;
  /** `input:aabb` among rules whose colons stand apart, or a line with an address. */
  const isSetting = ({ head, sign, body }: Statement) =>
    ADDRESS.test(text.slice(head.start, sign.end + 10)) ||
    (isSpaced &&
      statements.length > 4 &&
      isGlued(head, sign) &&
      /^[a-z]+$/.test(head.text) &&
      body.every(
        ({ type, text }) => type === "mark" || (type === "word" && !heads.has(text) && !TOKEN_NAME.test(text)),
      ));
  const looksLikeTitle = (each: Statement) =>
    isSetting(each) ||
    (isAngled && !each.angled && each.body.every(({ type }) => type === "word")) ||
    (/^(?:e\.g\.?|eg|ex|examples?|notes?|todo)$/i.test(each.head.text) &&
      (each !== statements[0] || (statements.length > 3 && !each.body.some(({ text }) => heads.has(text))))) ||
    (hasSmallNames && FRONT_MATTER.test(each.head.text) && !each.body.some(({ text }) => heads.has(text))) ||
    (each.body.length === 0 && /^[A-Z]{4,}$/.test(each.head.text) && hasSmallNames) ||
    (hasTitles &&
      isCapitalized(each) &&
      isGlued(each.head, each.sign) &&
      (each.body.length === 0 || opensLine(text, each.sign, each.body[0])) &&
      !each.body.some((piece) => piece.type === "bar" || (piece.type === "word" && heads.has(piece.text))));
  const kept: Statement[] = [];
  for (const each of statements) {
    if (!looksLikeTitle(each) || isUsed(each.head.text)) kept.push(each);
    else {
      note("skipped text", { start: each.head.start, end: (each.body.at(-1) ?? each.sign).end });
      pushAll(kept.at(-1)?.comments ?? opening, each.comments);
    }
  }
  statements.length = 0;
  pushAll(statements, kept);
}

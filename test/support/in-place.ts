import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { expect } from "vitest";
import { print, read } from "../../src";
import { gramnorm, inFolder } from "./cli";
import { check, grammars, plain } from "./grammars";
import { words } from "./oracle";

/** Checks that grammars keep their words and their style when read, printed and edited in place as `spell` writes them. */
export function checkEdits(file, spell, style) {
  inFolder();
  const texts = (grammar) =>
    words(grammar, 4)
      .map((word) => word.replaceAll(" ", ""))
      .filter((text) => text.length <= 4)
      .sort();
  const textsOf = (text) => [...new Set(texts(plain(read(text))))];
  const small = grammars({ rules: 3 }).filter(({ rules }) => [...rules.values()].every((bodies) => bodies.length > 0));
  return check(
    fc.asyncProperty(
      small,
      fc.constantFrom("useless", "eps", "unit", "start", "left-factor"),
      async (grammar, pass) => {
        fc.pre(texts(grammar).length > 0);
        const text = spell(grammar);
        const printed = print(read(text));
        expect(printed).toMatch(style);
        expect(print(read(printed))).toBe(printed);
        expect(textsOf(printed), printed).toEqual(texts(grammar));
        writeFileSync(file, text);
        const { exit, err } = await gramnorm(`-q -w --start P -p ${pass} ${file}`);
        expect(exit, `${text}\n${err}`).toBe(0);
        const edited = readFileSync(file, "utf8");
        expect(edited).toMatch(style);
        expect(textsOf(edited), edited).toEqual(texts(grammar));
      },
    ),
    30,
  );
}

/** Each production as its head and body, with the names as capitals and `name` round those in a body. */
export function lettered({ rules }, name = (letter) => letter, terminal = (text) => text) {
  const letters = new Map([...rules.keys()].map((each, at) => [each, "PQRS"[at]]));
  const spell = (symbol) => (letters.has(symbol) ? name(letters.get(symbol)) : terminal(symbol));
  return [...rules].map(([head, bodies]) => [letters.get(head), bodies.map((body) => body.map(spell))]);
}

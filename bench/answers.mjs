// A class's answers to one exercise, as students would hand them in.
import { seeded } from "../tooling/common.mjs";

/** As many a's as b's. Its right answers are among the hardest to prove. */
export const REFERENCE = "S -> a S b S | b S a S | ε\n";

const RIGHT = [
  "S -> a S b S | b S a S | ε",
  "S -> S a S b | S b S a | ε",
  "S -> S S | a S b | b S a | ε",
  "S -> S a S b S | S b S a S | ε",
  "S -> a B | b A | ε\nA -> a S | b A A\nB -> b S | a B B",
  "S -> A S | ε\nA -> a S b | b S a",
  "S -> a B S | b A S | ε\nA -> a | b A A\nB -> b | a B B",
  "S -> A | ε\nA -> A A | a A b | b A a | a b | b a",
];
const NEARLY = [
  "S -> a S b | b S a | ε",
  "S -> a S b | b S a | a b S | b a S | S a b | S b a | ε",
  "S -> a S b S | b S a S | a b | b a",
];
const UNREADABLE = ["", "I ran out of time, sorry.\n", '<S> ::= "a" <S> "b\n', "%PDF-1.7\n\0\0\0"];

/** Half are right, four in ten nearly right, and the rest unreadable. */
export function answers(count, seed) {
  const { below, pick } = seeded(seed);
  const slip = (text) => {
    const words = text.split(" ");
    const places = [...words.keys()].filter((at) => at > 0 && /^[abSAB]$/.test(words[at]));
    const at = pick(places);
    return words.toSpliced(at, 1, ...pick([[], [pick(["a", "b", "S"])], [words[at], words[at]]])).join(" ");
  };
  const restyled = (text) => {
    const [names, sign] = [pick(["SAB", "SXY", "STU", "EPQ"]), pick(["->", "→"])];
    const rules = text.split("\n").map((rule) => {
      const [head, ...rest] = rule.split(/ -> | \| /);
      const turn = below(rest.length);
      return `${head} ${sign} ${[...rest.slice(turn), ...rest.slice(0, turn)].join(" | ")}\n`;
    });
    return rules.join("").replace(/[SAB]/g, (name) => names["SAB".indexOf(name)]);
  };
  return Array.from({ length: count }, () => {
    const kind = below(10);
    if (kind === 9) return pick(UNREADABLE);
    return restyled(kind < 5 ? pick(RIGHT) : kind === 5 ? pick(NEARLY) : slip(pick(RIGHT)));
  });
}

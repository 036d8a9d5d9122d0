// Generated grammars, each a function of a size.
const range = (count) => Array.from({ length: count }, (_, at) => at);
const text = (lines) => `${lines.join("\n")}\n`;

export const FAMILIES = {
  "long chain": (count) => text([...range(count - 1).map((at) => `R${at}:: R${at + 1} | t${at}`), `R${count - 1}:: t`]),
  "many optionals": (count) =>
    text([
      `Top:: ${range(count)
        .map((at) => `Opt${at}`)
        .join(" ")}`,
      ...range(count).map((at) => `Opt${at}:: t${at} | eps`),
    ]),
  "wide rule": (count) =>
    text([
      `Top:: ${range(count)
        .map((at) => `t${at} Top u${at % 10}`)
        .join(" | ")} | end`,
    ]),
  "dense left recursion": (count) =>
    text(
      range(count).map(
        (at) =>
          `R${at}:: ${range(count)
            .map((other) => `R${other} t${(at + other) % 7}`)
            .join(" | ")} | u${at}`,
      ),
    ),
  /** Every result is linear in the input, and each pass has work to do. */
  nested: (count) =>
    text(
      range(count / 2).flatMap((at) => [
        `R${at}:: open ${at + 1 < count / 2 ? `R${at + 1}` : "end"} Opt${at} close | t${at % 100}`,
        `Opt${at}:: u${at % 100} | eps`,
      ]),
    ),
};

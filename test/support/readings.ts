import { expect } from "vitest";
import { read } from "../../src";
import { listed } from "./grammars";

export const outcome = (text, options) => {
  const grammar = read(text, options);
  return [listed(grammar).join("; "), grammar.warnings.map(({ message }) => message).join("\n")];
};

export const fence = (rules, language = "") => `\n\`\`\`${language}\n${rules}\n\`\`\`\n`;

/** Each text must give the productions of a plainer one, and either no warning or the one named. */
export const sameAs =
  (options) =>
  (...[text, plain, warning]) => {
    const [rules, warnings] = outcome(text, options);
    expect(rules).toBe(outcome(plain)[0]);
    if (warning) expect(warnings).toContain(warning);
    else expect(warnings).toBe("");
  };

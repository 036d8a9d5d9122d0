import { expect, test } from "vitest";
import { read } from "../../src";
import { gramnorm } from "../support/cli";
import { listed } from "../support/grammars";

const { raw } = String;
const FENCE = "```";
const rulesOf = (text, name) => {
  const grammar = read(text, { name });
  return [listed(grammar).join("; "), grammar.warnings.map(({ line, column }) => `${line}:${column}`).join()];
};

test.each([
  [
    "fences among prose and code",
    `# Use\n\nInput -> output.\n\n${FENCE}ebnf\ngo = "x", up ;\n${FENCE}\n\n${FENCE}\nsize = 10\n${FENCE}\n\n${FENCE}\nup = "y" ;\n${FENCE}\n`,
    "go -> 'x' up; up -> 'y'",
    "",
  ],
  ["an indented block", "Rules:\n\n    go ::= 'x' up\n    up ::= 'y'\n", "go -> 'x' up; up -> 'y'", ""],
  ["a fence in a quotation", `> ${FENCE}\n> go ::= 'x' gone\n> ${FENCE}\n`, "go -> 'x' <gone>", "2:14"],
  ["a fence that touches the last rule", `${FENCE}\n<go> ::= <up>\n<up> ::= y${FENCE}`, "go -> up; up -> 'y'", ""],
  [
    "rules in a list",
    "Our rules:\n\n- &lt;go&gt; ::= **x** &lt;gone&gt;\n- &lt;go&gt; ::= y\n",
    "go -> 'x' <gone>; go -> 'y'",
    "3:24",
  ],
  [
    "LaTeX with cases",
    raw`$$
\begin{align}
[\text{go}] &\to [\text{up}]^? \\
[\text{up}] &\to \begin{cases} \text{let}\space x; \\ \epsilon \end{cases}
\end{align}
$$`,
    "go -> go_opt; go_opt -> up; go_opt ->; up -> 'let' 'x' ';'; up ->",
    "",
  ],
])("Markdown: %s", (_, text, rules, places) => {
  expect(rulesOf(text, "README.md")).toEqual([rules, places]);
});

test("LaTeX keeps the places of the file", () => {
  expect(rulesOf(raw`\langle go \rangle &::= x \mid \langle gone \rangle \\`, "g.tex")).toEqual([
    "go -> 'x'; go -> <gone>",
    "1:32",
  ]);
});

test("a draft's ABNF is taken from among its prose, across a page break", () => {
  const draft = `1.  Syntax\n\n   A pair is written as follows here:\n\n      pair = key "="\n\nDoe   Expires soon   [Page 1]\n\f\n             value\n\n   For example, one may write this:\n\n      colour = red!\n\n      key    = %x6B\n      value  = %x76\n`;
  expect(rulesOf(draft, "draft.txt")).toEqual(["pair -> key '=' value; key -> 'k'; value -> 'v'", ""]);
});

test("HTTP's lists have the words of RFC 9110", async () => {
  const { out } = await gramnorm(
    ["parse", "-", "", "a", "a, a", "a,a,a", "a,"],
    "list = #2item\nitem = %x61\nOWS = *%x20",
  );
  expect(out.match(/^\w+/gm)).toEqual(["yes", "yes", "yes", "no", "no"]);
});

test("text with no grammar says what was looked for", async () => {
  for (const text of [`# Notes\n\n${FENCE}js\nsize = 10\n${FENCE}\n`, "Name: some tool\nAuthor: us all\nYear: 2020\n"])
    expect(await gramnorm("", text)).toMatchObject({
      exit: 2,
      err: expect.stringMatching(/no rules here[\s\S]*were looked for/),
    });
});

const fenced = (...blocks) => blocks.map((block) => `${FENCE}\n${block}\n${FENCE}\n`).join("\nSome text.\n\n");

test("a block that nothing uses is taken if it is written as the others are", () => {
  const text = fenced('go\n  = "x" NAME | "y"\n  ;', 'up\n  = "z" NAME\n  ;', "size = 10");
  expect(rulesOf(text, "g.md")[0]).toBe("go -> 'x' <NAME>; go -> 'y'; up -> 'z' <NAME>");
});

test("a rule that is left out though its name is used draws a warning", () => {
  const text = `${fenced("go ::= x up | y\ngo ::= z")}\nup ::= w\n`;
  expect(rulesOf(text, "g.md")[1]).toBe("6:1");
});

test("tildes under a heading are no fence in plain text", () => {
  expect(rulesOf("Our notation\n~~~~~~\n\nThe rules\n~~~~~~\n\ngo = 'x' go | 'y'\n", "g.txt")[0]).toBe(
    "go -> 'x' go; go -> 'y'",
  );
});

test("the second column of LaTeX's cases is no part of a body", () => {
  const text = raw`go \to \begin{cases} go + x & \text{level} = 1 \\ y \end{cases}`;
  expect(rulesOf(text, "g.tex")[0]).toBe("go -> go '+' 'x'; go -> 'y'");
});

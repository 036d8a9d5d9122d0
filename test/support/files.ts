/** A grammar as a person would have typed it, in each notation. A new notation costs one row of ROWS. */
import fc from "fast-check";

const QUOTED = { literal: (text) => `"${text}"`, empty: '""' };
const hash = (text) => `# ${text}`;
const block = (text) => `/* ${text} */`;
const angled = (name) => `<${name}>`;

const USUAL = {
  name: (name) => name,
  literal: (text) => text,
  body: (symbols, gap) => symbols.join(gap),
  start: "top",
  sign: "::=",
  bar: "|",
  end: "",
  joiner: "",
  margin: "",
  /** Where a long rule may break: before or after its bar. */
  breaks: "before",
  comment: hash,
};
const brackets = (text) => `[ ${text} ]`;
const ABNF = {
  ...QUOTED,
  repeat: (text) => `*${text}`,
  literal: (text) => `%s"${text}"`,
  sign: "=",
  bar: "/",
  comment: (text) => `; ${text}`,
};
const YACC = { literal: (text) => `'${text[0]}'`, empty: "%empty", sign: ":", end: ";", comment: block };
const JSON_ROW = { name: (name) => `"<${name}>"`, sign: ": [", bar: ",", end: "]", joiner: ",", comment: undefined };

/** `head` and `foot` stand round the rules and `aside` between them. `action` is code that a rule may hold, and `repeat` an operator. */
export const ROWS = Object.entries({
  "colon.txt": { sign: "::", empty: "eps" },
  "arrow.cfg": { sign: "->", empty: "ε" },
  "compact.txt": {
    name: (name) => ({ top: "S", one: "A", two: "B", three: "C" })[name],
    literal: (text) => text[0],
    body: (symbols) => symbols.join(""),
    sign: "->",
    empty: "λ",
    flags: { from: "compact" },
  },
  "nltk.cfg": { sign: "->", literal: (text) => `'${text}'`, empty: "", breaks: "never", trails: false },
  "bnf.bnf": { ...QUOTED, name: angled },
  "bnf.bare.bnf": { name: angled, empty: "ε", head: "The syntax of our language\n\n" },
  "ebnf.ebnf": {
    ...QUOTED,
    repeat: brackets,
    sign: "=",
    end: ";",
    body: (all, gap) => all.join(`,${gap}`),
    comment: (x) => `(* ${x} *)`,
  },
  "ebnf.wirth.ebnf": { ...QUOTED, repeat: (text) => `{${text}}`, sign: "=", end: ".", comment: block },
  "w3c.ebnf": {
    repeat: (text) => `${text}+`,
    literal: (text) => `'${text}'`,
    empty: "''",
    comment: block,
    flags: { from: "w3c" },
  },
  "sql.bnf": {
    repeat: brackets,
    name: angled,
    literal: (text) => text.toUpperCase(),
    comment: (x) => `-- ${x}`,
    trails: false,
    flags: { from: "sql" },
  },
  "abnf.abnf": ABNF,
  "abnf.rfc.txt": {
    ...ABNF,
    margin: "   ",
    head: "Network Working Group                  A. Writer\nRequest for Comments: 9999\n\n1.  Syntax\n\n   The rules are these.\n\n",
    aside: "Writer          Standards Track          [Page 2]\n\f\nRFC 9999          Examples          May 2020",
    foot: "\n2.  Security Considerations\n\n   There are none to speak of.\n",
  },
  "bnf.md": {
    ...QUOTED,
    name: angled,
    head: "# Syntax\n\nThe *rules*  are these:\n\n```bnf\n",
    aside: "```\n\nSome more `prose`.\n\n```bnf",
    foot: "```\n\n- a last remark\n",
  },
  "gbnf.gbnf": { repeat: (text) => `${text}{1,2}`, ...QUOTED, start: "root", breaks: "after" },
  "yacc.y": { ...YACC, head: "%%\n" },
  "yacc.code.y": {
    ...YACC,
    head: "/* Licence */\n%{ int total; %}\n%token  SPARE\n%left 'a'\n%%\n",
    foot: "%%\nint main(void) { return yyparse(); }\n",
    action: '{ total += f("}"); }',
  },
  "nearley.ne": {
    repeat: (text) => `${text}:*`,
    ...QUOTED,
    sign: "->",
    empty: "null",
    head: "@{% const n = 1; %}\n\n",
    action: "{% id %}",
  },
  "antlr.g4": {
    repeat: (text) => `${text}+`,
    literal: (text) => `'${text}'`,
    empty: "",
    sign: ":",
    end: ";",
    comment: block,
    head: "/* Licence */\ngrammar antlr;\n\n",
    foot: "\nWS :  ' '+   -> skip ;\n",
    action: '{ total += f("}"); }',
  },
  "lark.lark": {
    ...QUOTED,
    repeat: (text) => `${text}+`,
    empty: "",
    start: "start",
    sign: ":",
    comment: (text) => `// ${text}`,
    head: "%import  common.WS\n\n",
    foot: "\n%ignore   WS\n",
  },
  "json.json": {
    ...JSON_ROW,
    ...QUOTED,
    body: (all, gap) => `[${all.join(`,${gap}`)}]`,
    empty: "[]",
    head: "{\n",
    foot: "}\n",
    margin: "  ",
  },
  "json.strings.json": {
    ...JSON_ROW,
    literal: (text) => text[0],
    body: (all) => `"${all.join("").replaceAll('"', "")}"`,
    empty: '""',
    head: "{",
    foot: "}",
  },
}).map(([file, row]) => ({ ...USUAL, head: "", foot: "", flags: {}, notation: file.split(".")[0], file, ...row }));

const NAMES = ["top", "one", "two", "three"];
const sometimes = fc.nat(3).map((roll) => roll === 3);
const gap = fc.constantFrom(" ", " ", "  ", "\t");

/** Rules with the choices of a typist. The first has a base case and no rule uses it, so it is the start. */
export function typings(row) {
  const terminal = fc.constantFrom("aa", "bb");
  const symbol = fc.oneof(terminal, fc.constantFrom(...NAMES.slice(1)));
  const body = fc.array(symbol, { minLength: row.empty === undefined ? 1 : 0, maxLength: 3 });
  const rule = fc.record({
    bodies: fc.uniqueArray(body, { minLength: 1, maxLength: 3, selector: String }),
    gaps: fc.tuple(gap, gap, gap),
    ...Object.fromEntries(
      ["isBroken", "hasAbove", "hasTrail", "hasBlank", "hasAside", "isLoose", "hasRepeat"].map((each) => [
        each,
        sometimes,
      ]),
    ),
    hasAction: fc.nat(5).map((roll) => roll === 3),
  });
  return fc.record({
    rules: fc.tuple(...NAMES.map(() => rule)),
    hasHeader: fc.boolean(),
    hasLastEnd: fc.boolean(),
    lineEnd: fc.constantFrom("\n", "\r\n"),
  });
}

/** The text, and its parts in order. A part has the `rule` that it goes with, if any, and `isRule` if it is that rule. */
export function typed(row, { rules, hasHeader, hasLastEnd, lineEnd }) {
  const { margin, comment } = row;
  const nameOf = (name) => row.name(name === "top" ? row.start : name);
  const spell = (symbol) => (NAMES.includes(symbol) ? nameOf(symbol) : row.literal(symbol));
  const parts = [];
  let text = "";
  const add = (before, part, after, about = {}) => {
    text += before + part + after;
    parts.push({ text: part.trim().replaceAll("\n", lineEnd), ...about });
  };
  add("", row.head, "");
  if (hasHeader && comment) add(margin, comment("Copyright  the authors"), "\n\n");
  for (const [at, { gaps, ...each }] of rules.entries()) {
    const rule = nameOf(NAMES[at]).replace(/["<>]/g, "");
    const bodies = at === 0 ? [["bb", "aa", "one", "two"], ["aa", "bb", "aa", "bb"], ...each.bodies] : each.bodies;
    const broken = { before: `\n${margin}    ${row.bar} `, after: ` ${row.bar}\n${margin}    ` }[row.breaks];
    const action = each.hasAction && row.action;
    const hasRepeat = each.hasRepeat && row.repeat !== undefined;
    const repeated = hasRepeat ? [row.body([spell("aa"), row.repeat(spell(NAMES[at || 1]))], gaps[0])] : [];
    const written = bodies
      .map((body) => (body.length > 0 ? row.body(body.map(spell), gaps[0]) : row.empty))
      .concat(repeated)
      .join((each.isBroken && broken) || `${gaps[1]}${row.bar} `);
    if (each.hasAside && at > 0 && row.aside) add("\n", row.aside, "\n\n");
    if (each.isLoose && at > 0 && comment) add(`\n${margin}`, comment(`part  ${at}`), "\n\n");
    if (each.hasAbove && comment) add(margin, comment(`about  ${at}`), "\n", { rule });
    const whole = [nameOf(NAMES[at]) + gaps[2] + row.sign, written, action, row.end].filter(Boolean).join(" ");
    add(margin, whole, at < rules.length - 1 ? row.joiner : "", {
      rule,
      isRule: true,
      hasRepeat,
      hasAction: Boolean(action),
    });
    if (each.hasTrail && comment && row.trails !== false) add("  ", comment(`beside  ${at}`), "", { rule });
    text += each.hasBlank ? "\n\n" : "\n";
  }
  add("", row.foot, "");
  return { text: (hasLastEnd ? text : text.replace(/\n$/, "")).replaceAll("\n", lineEnd), parts };
}

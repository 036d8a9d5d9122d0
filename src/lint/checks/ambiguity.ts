import { typicalToken, type Word } from "../../analysis/alphabet";
import { Counts } from "../../language/counts";
import { listWords } from "../../language/generate/list";
import { Network } from "../../language/network";
import { countTrees, type TreeNode, treeOf } from "../../language/parse/forest";
import { type Accepted, Parser } from "../../language/parse/parser";
import { WordText } from "../../language/text";
import { must } from "../../support/collections";
import { ifAffordable } from "../../support/limits";
import type { Check, Finding } from "../check";
import type { Subject } from "../subject";

/** The share of --max-work that the search has. */
const SHARE = 0.5;

function childrenOf(tree: readonly TreeNode[], at: number): TreeNode[] {
  const end = tree.findIndex(({ depth }, index) => index > at && depth <= tree[at].depth);
  return tree.slice(at, end < 0 ? undefined : end).filter(({ depth }) => depth === tree[at].depth + 1);
}

/** Shows two trees where they first part: each symbol of the production there, with the terminals that it covers. */
function finding(subject: Subject, network: Network, word: Word, parse: Accepted): Finding {
  const [text, tokens] = [new WordText(network.alphabet), word.map(typicalToken)];
  const trees = [false, true].map((isOther) => treeOf(parse, network, subject.work("drawing a tree"), isOther));
  const at = trees[1].findIndex(({ isFork }) => isFork);
  const { symbol, from, to } = trees[0][at];
  const notes = trees.map((tree, which) => {
    const parts = childrenOf(tree, at).map(
      (child) =>
        subject.say(child.symbol) + (child.production ? `[${text.shown(tokens.slice(child.from, child.to))}]` : ""),
    );
    const message = `${which === 0 ? "one reads" : "another reads"} it as ${parts.join(" ") || "ε"}`;
    return { message, span: must(tree[at].production).source };
  });
  return {
    message: `this word has two trees: ${text.quoted(tokens)}`,
    span: notes[1].span,
    rules: [subject.owner(symbol)],
    notes: [
      { message: `they part where ${subject.place(symbol)} derives ${text.quoted(tokens.slice(from, to))}` },
      ...notes,
      { message: "every shorter word has one tree" },
    ],
    help: "rewrite the rule so that one reading is left, such as with a rule for each level of precedence",
  };
}

export const ambiguity: Check = {
  code: "ambiguity",
  optional: true,
  summary: "a word has two parse trees",
  why: "The grammar does not say what the word means. Words are tried shortest first within a budget, so no finding is no proof.",
  example: "Sum -> Sum + Sum | n",
  run(subject) {
    const network = new Network(subject.grammar, subject.alphabet());
    const work = subject.work("").stage("looking for an ambiguous word", SHARE);
    const [parser, counts] = [new Parser(network), new Counts(network, work)];
    let length = 0;
    const search = ifAffordable(() => {
      for (const word of listWords(network, 0, Infinity, work)) {
        length = word.length;
        const parse = parser.parse(word, work, true);
        if (parse.accepted && countTrees(parse, counts) !== 1n) return { found: { word, parse } };
      }
      return { found: undefined };
    });
    if (search?.found) return [finding(subject, network, search.found.word, search.found.parse)];
    const reach = length > 0 ? `no word of up to length ${length - 1} has two trees` : "no length was tried in full";
    subject.tell(
      search
        ? "ambiguity: the language is finite, and each word has one tree"
        : `ambiguity: ${reach}; --max-work looks further`,
    );
    return [];
  },
};

import { isChomsky, isInForm } from "../../analysis/forms";
import { size } from "../../grammar/grammar";
import { binByPrefix } from "../bin";
import { eps } from "../eps";
import { merge } from "../merge";
import type { Form } from "../shared/pass";
import { term } from "../term";
import { unitBeforeUseless } from "../unit";
import { useless } from "../useless";
import { share } from "./share";

/** Below this size there is nothing worth sharing, and a trace is shorter without the step. */
const LARGE = 1000;
const MOST_ROUNDS = 4;

/**
 * Chomsky normal form: A → B C, A → a, and S → ε with S in no body. No useless symbols.
 * Bodies are split before units are removed, which bounds the size by the square of the input's.
 */
export const cnf: Form = {
  name: "cnf",
  summary: "Chomsky normal form: A -> B C and A -> a",
  dropsEmpty: true,
  *steps(input, context) {
    if (isInForm(input, isChomsky)) {
      if (context.dropEmpty) yield eps;
      yield useless;
      return;
    }
    yield eps;
    yield binByPrefix;
    // A large grammar is merged before its bodies are copied, while that is cheap.
    const isLarge = size(yield term) > LARGE;
    if (isLarge) yield merge;
    yield unitBeforeUseless;
    let grammar = yield useless;
    if (!isLarge) grammar = yield merge;
    for (
      let round = 0, before = Infinity;
      round < MOST_ROUNDS && size(grammar) > LARGE && size(grammar) < 0.9 * before;
      round++
    ) {
      before = size(grammar);
      grammar = yield share;
    }
    if (isLarge || size(grammar) > LARGE) yield merge;
  },
};

import { eps } from "./eps";
import type { Form } from "./shared/pass";
import { unitBeforeUseless } from "./unit";
import { useless } from "./useless";

export const simplify: Form = {
  name: "simplify",
  summary: "eps, unit, useless (the default)",
  dropsEmpty: true,
  *steps() {
    yield eps;
    yield unitBeforeUseless;
    yield useless;
  },
};

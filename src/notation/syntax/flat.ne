# One rule without operators, from its sign to its end. Most rules are like this, and it parses several times
# faster than operators.ne. Lists are left-recursive and linked, which keeps nearley linear.
@preprocessor esmodule
@{% import { bar, end, sign, symbol, branch, link, body } from "./build"; %}

body -> %sign choice %end {% body %}

choice -> sequence {% branch %}
  | choice %bar sequence {% branch %}

sequence -> null {% () => undefined %}
  | sequence %symbol {% link %}

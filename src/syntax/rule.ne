# One rule of any notation, from its sign to its end. A lexer yields only the operators that its notation has.
# Symbols that stand side by side come as one %run. Lists are left-recursive and linked, which keeps nearley linear.
@preprocessor esmodule
@{%
import { bar, close, comma, end, minus, open, postfix, prefix, run, sign } from "./plan";
import { body, branch, bracketed, except, link, prefixed, suffixed } from "./plan";
%}

body -> %sign choice %end {% body %}

choice -> sequence {% branch %}
  | choice %bar sequence {% branch %}

sequence -> null {% () => undefined %}
  | terms {% id %}

terms -> term {% ([term]) => link([undefined, term]) %}
  | terms term {% link %}
  | terms %comma term {% ([terms, , term]) => link([terms, term]) %}

term -> factor {% id %}
  | term %minus factor {% except %}

factor -> primary {% id %}
  | %prefix primary {% prefixed %}

primary -> %run {% id %}
  | %open choice %close {% bracketed %}
  | primary %postfix {% suffixed %}

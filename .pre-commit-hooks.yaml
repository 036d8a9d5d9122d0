# .json, .cfg and .md are left out, since most such files hold no grammar.
- id: gramnorm-lint
  name: gramnorm lint
  description: Report faults in context-free grammars.
  entry: gramnorm lint
  language: node
  files: &grammars (?i)\.(abnf|bnf|ebnf|g4|gbnf|grammar|jff|jison|lark|mly|ne|pcfg|wsn|y|yacc|ypp|yy)$
- id: gramnorm-fmt
  name: gramnorm fmt
  description: Format context-free grammars in place.
  entry: gramnorm fmt --write
  language: node
  files: *grammars

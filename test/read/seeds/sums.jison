%lex
%%
\s+    /* nothing */
[0-9]+ return 'NUM'
/lex
%ebnf
%%
sum : term ('+' term)* { $$ = `${$1}`; } ;
term : NUM -> Number($1)
     | '(' sum ')' ;

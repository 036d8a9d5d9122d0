/* Statements with a dangling else, for Bison. */

%token IF "if" ELSE "else" NAME

%%

statement: "if" '(' NAME ')' statement                  { $$ = branch($3, $5, 0); }
         | "if" '(' NAME ')' statement "else" statement { $$ = branch($3, $5, $7); }
         | NAME ';'
         ;

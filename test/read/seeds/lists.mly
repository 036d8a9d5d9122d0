%{ open Tree %}
%token <int> NUM
%token COMMA "," L R
%start <t> main
%%
main: xs = around(separated_list(",", item)) { Many xs }
item: n = NUM { One n } (* a leaf *) | m = main; NUM? { m }
%inline around(x): L; y = x; R { y }

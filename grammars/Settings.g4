// Settings in sections, with lists for values.
grammar Settings;

file    : section* EOF ;
section : '[' NAME ']' setting* ;
setting : NAME '=' value ';' ;
value   : NAME | NUMBER | '(' (value (',' value)*)? ')' ;

NAME   : LETTER (LETTER | [0-9])* ;
NUMBER : '-'? [0-9]+ ;
NOTE   : '/*' .*? '*/' -> channel(HIDDEN) ;
SPACE  : [ \t\r\n]+ -> skip ;
fragment LETTER : [a-zA-Z_] ;

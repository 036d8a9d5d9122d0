"""Runs pyformlang's passes on a grammar in JSON, and prints the result in JSON. Usage: simplify|cnf FILE"""
import json
import sys

from pyformlang.cfg import CFG, Production, Terminal, Variable

with open(sys.argv[2], encoding="utf-8") as file:
    rules = json.load(file)
productions = {
    Production(Variable(head), [Variable(name) if name in rules else Terminal(name) for name in body])
    for head, bodies in rules.items()
    for body in bodies
}
grammar = CFG(start_symbol=Variable(next(iter(rules))), productions=productions)
if sys.argv[1] == "cnf":
    result = grammar.to_normal_form()
else:
    result = grammar.remove_epsilon().eliminate_unit_productions().remove_useless_symbols()

keys = {}


def key(symbol):
    return keys.setdefault(symbol, f"<rule {len(keys)}>") if isinstance(symbol, Variable) else symbol.value


output = {key(result.start_symbol): []}
for production in result.productions:
    output.setdefault(key(production.head), []).append([key(symbol) for symbol in production.body])
json.dump(output, sys.stdout)

"""Runs NLTK's chomsky_normal_form on a grammar in JSON, and prints the result in JSON."""
import json
import sys

from nltk import CFG, Nonterminal, Production

with open(sys.argv[1], encoding="utf-8") as file:
    rules = json.load(file)
productions = [
    Production(Nonterminal(head), [Nonterminal(name) if name in rules else name for name in body])
    for head, bodies in rules.items()
    for body in bodies
]
result = CFG(Nonterminal(next(iter(rules))), productions).chomsky_normal_form()

keys = {}


def key(symbol):
    return keys.setdefault(symbol, f"<rule {len(keys)}>") if isinstance(symbol, Nonterminal) else symbol


output = {key(result.start()): []}
for production in result.productions():
    output.setdefault(key(production.lhs()), []).append([key(symbol) for symbol in production.rhs()])
for name in keys.values():
    output.setdefault(name, [])
json.dump(output, sys.stdout)

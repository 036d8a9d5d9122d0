# Rows of comma-separated cells, for nearley.

separated[item, mark] -> $item ($mark $item):*

table -> separated[row, "\n"] {% id %}
row   -> separated[cell, ","]
cell  -> [a-z0-9]:+ | "\"" [^"]:* "\""

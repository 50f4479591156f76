"""From a networkx graph to a picture: `python characters.py picture.png`."""

import sys

import max_crown
import networkx

# Knuth's count of the chapters of Les Misérables that two characters share.
graph = networkx.les_miserables_graph()
solution = max_crown.solve(graph, time_limit=1, aspect=(16, 9))
solution.save(sys.argv[1] if len(sys.argv) > 1 else "characters.png")
print(f"{len(solution.contacts)} contacts earn {solution.profit:g} of at most {solution.upper_bound}")

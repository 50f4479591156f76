"""Times a whole call on a small instance whose solving costs next to nothing, which bounds what the binding adds."""

import timeit

import max_crown
import networkx

CALLS = 2000

graph = networkx.path_graph(10)
networkx.set_node_attributes(graph, 3, "width")
networkx.set_node_attributes(graph, 1, "height")
seconds = timeit.timeit(lambda: max_crown.solve(graph, algorithm="path-cycle").positions, number=CALLS)
print(f"{1000 * seconds / CALLS:.2f} ms a call")

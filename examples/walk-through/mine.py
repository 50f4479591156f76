import json
import os
import random
import sys

instance = json.load(sys.stdin)
profits = {frozenset((edge["source"], edge["target"])): edge["profit"] for edge in instance["edges"]}
random.seed(os.environ["CROWN_SEED"])
best = -1
while True:  # Greedy rows from random starts, until Crown stops it.
    widths = {box["id"]: box["width"] for box in random.sample(instance["boxes"], len(instance["boxes"]))}
    row, x, total, last = [], 0, 0, None
    while widths:
        offers = {name: profits.get(frozenset((last, name)), 0) for name in widths}
        last = max(offers, key=offers.__getitem__)
        row.append({"id": last, "x": x, "y": 0})
        x, total = x + widths.pop(last), total + offers[last]
    if total > best:
        best = total
        print(json.dumps({"boxes": row}), flush=True)

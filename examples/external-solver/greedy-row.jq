# Reads an instance and prints a layout: one row, in which each box is followed by its best unplaced neighbour.
# Positions are summed in whole thousandths, since a sum of floats would leave gaps and overlaps.

(reduce .edges[] as {$source, $target, $profit} ({}; .[$source][$target] = $profit | .[$target][$source] = $profit))
  as $profits
| {waiting: .boxes, placed: [], right: 0}
| until(.waiting == [];
    ($profits[.placed[-1].id // ""] // {}) as $offers
    | (.waiting | max_by($offers[.id] // 0)) as $box
    | .placed += [$box + {x: (.right / 1000), y: 0}]
    | .right += ($box.width * 1000 | round)
    | .waiting -= [$box])
| {boxes: .placed}

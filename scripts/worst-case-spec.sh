#!/usr/bin/env bash
# Prints the spec of worst-case, with one more grid for each line of the given worst-runs.csv files. That experiment then
# repeats the worst runs of the others, and cannot show a lower ratio than they did.
set -euo pipefail

if (($# < 1)); then
    echo "usage: $0 CROWN [worst-runs.csv...]" >&2
    exit 2
fi
"$1" experiment worst-case --print-spec
shift
(($#)) || exit 0

# The columns are keys of a spec, apart from the ratio. No value holds a comma or a quote.
awk -F, '
    { sub(/\r$/, "") }
    FNR == 1 { split($0, keys); next }
    {
        grid = ""
        for (column = 1; column <= NF; column++) {
            if ($column == "" || keys[column] == "ratio") continue
            # Effort only moves the search. Elsewhere it would split the row of one algorithm in two.
            if (keys[column] == "effort" && $1 != "auto" && $1 != "search") continue
            grid = grid keys[column] " = " ($column ~ /^[0-9.]+$/ ? $column : "\"" $column "\"") "\n"
            if (keys[column] == "sizes") grid = grid "exact_up_to = " $column "\n"
        }
        if (!seen[grid]++) printf "\n[[grid]]\n%sexact_seconds = 60\n", grid
    }
' "$@"

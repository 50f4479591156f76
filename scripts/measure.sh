#!/usr/bin/env bash
# Repeats the timed figures of docs/results.md that no experiment publishes. Each is the time of a whole command.
set -euo pipefail
TIMEFORMAT='  %R s'

if (($# < 2)); then
    echo "usage: $0 CROWN stars|hosting|exact|planted|million..." >&2
    exit 2
fi
crown=$1
shift
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

# measure 'ARGUMENTS OF generate' ARGUMENTS OF solve
measure() {
    local family
    read -ra family <<<"$1"
    shift
    echo "${family[*]}: $*"
    "$crown" generate "${family[@]}" -o "$scratch/instance.json"
    time "$crown" solve "$scratch/instance.json" "$@" -o "$scratch/layout.json"
}

for part in "$@"; do
    case $part in
        stars)
            for n in 61 201; do for profits in uniform correlated unit; do for seed in {1..10}; do
                measure "crowded-star -n $n --profits $profits --seed $seed" -a star --gap exact --time-limit 10
            done; done; done ;;
        hosting)
            measure 'sparse -n 100000 --sizes words' -a hosting-greedy
            measure 'delaunay -n 100000' -a hosting-greedy
            measure 'complete -n 1000 --sizes words' -a hosting-greedy
            measure 'complete -n 1000' -a hosting-greedy
            measure 'sparse -n 10000 --sizes words' -a hosting-lp ;;
        exact)
            for seed in {0..7}; do measure "hub-tree -n 40 --seed $seed" -a exact --time-limit 5; done
            for seed in {0..2}; do measure "delaunay -n 20 --seed $seed" -a exact --time-limit 60; done ;;
        planted)
            for seed in 1 2 5 6; do measure "planted -n 1000 --seed $seed" --time-limit 2; done
            for seed in 1 5 6; do measure "planted -n 10000 --seed $seed" --time-limit 20; done
            for seed in 5 6; do
                measure "planted -n 1000 --sizes words --seed $seed" --time-limit 2
                measure "planted -n 10000 --sizes words --seed $seed" --time-limit 20
            done ;;
        million) measure 'sparse -n 1000000' -a general-single-gap --gap local-ratio ;;
        *) echo "there is no part $part" >&2; exit 2 ;;
    esac
done 2>&1

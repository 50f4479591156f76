#!/usr/bin/env bash
# Runs the built-in experiments afresh and copies their small files to results/published/NAME/.
# Run it on a quiet machine, since it publishes timings.
set -euo pipefail
shopt -s nullglob

usage() {
    cat >&2 <<TEXT
usage: $0 [--words DIR] [--gap DIR] [--resume] [--quick] [--to DIR] [NAME...]
  --words DIR  word graphs for word-graphs, instead of generated ones
  --gap DIR    OR-Library files for gap-backends
  --resume     carry on from an interrupted call instead of starting afresh
  --quick      run the small versions, to try this script
  --to DIR     publish there instead of results/published
  NAME...      these experiments only
Set CROWN to an executable to use it instead of building one.
TEXT
    exit 2
}

root=$(cd "$(dirname "$0")/.." && pwd)
published=$root/results/published
max_runs_bytes=1000000
words='' gap='' fresh=--fresh quick='' names=()
while (($#)); do
    case $1 in
        --words) (($# > 1)) || usage; words=$(cd "$2" && pwd); shift ;;
        --gap) (($# > 1)) || usage; gap=$(cd "$2" && pwd); shift ;;
        --to) (($# > 1)) || usage; published=$(mkdir -p "$2" && cd "$2" && pwd); shift ;;
        --resume) fresh='' ;;
        --quick) quick=--quick ;;
        -*) usage ;;
        *) [[ $1 != */* && -f $root/experiments/specs/$1.toml ]] || { echo "no built-in experiment $1" >&2; exit 2; }
           names+=("$1") ;;
    esac
    shift
done
if ((${#names[@]} == 0)); then
    for spec in "$root"/experiments/specs/*.toml; do names+=("$(basename "$spec" .toml)"); done
fi

if [[ -z ${CROWN:-} ]]; then
    cargo build --release --manifest-path "$root/Cargo.toml"
    CROWN=${CARGO_TARGET_DIR:-$root/target}/release/crown
fi
crown=$(cd "$(dirname "$CROWN")" && pwd)/$(basename "$CROWN")

# Outside files are reached through links, so that no path of this machine gets into a published command.
mkdir -p "$root/results/publishing"
cd "$root/results/publishing"
rm -f words or-library
[[ -z $words ]] || ln -s "$words" words
[[ -z $gap ]] || ln -s "$gap" or-library

publish() {
    local name=$1 target=$published/$1 file
    rm -rf "$target"
    mkdir -p "$target"
    for file in "$name"/*.{md,csv,tex,png,svg} "$name"/manifest.json; do
        [[ $file == */runs.csv && $(wc -c <"$file") -gt $max_runs_bytes ]] || cp "$file" "$target/"
    done
    # Elsewhere, worst/ may hold copies of outside instances.
    [[ $name != worst-case ]] || cp -R "$name/worst" "$target/"
}

for name in "${names[@]}"; do
    files=()
    [[ $name != word-graphs || -z $words ]] || files=(--instances words)
    [[ $name != gap-backends || -z $gap ]] || files=(--instances or-library)
    echo "== $name" >&2
    SECONDS=0
    "$crown" experiment "$name" --out "$name" $fresh $quick ${files[@]+"${files[@]}"}
    publish "$name"
    echo "published $name after $SECONDS s" >&2
done

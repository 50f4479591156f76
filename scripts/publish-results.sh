#!/usr/bin/env bash
# Runs the built-in experiments and the head-to-head with CP-SAT afresh, and copies their small files to results/published/NAME/.
# Run it on a quiet machine, since it publishes timings.
set -euo pipefail
shopt -s nullglob

usage() {
    cat >&2 <<TEXT
usage: $0 [--words DIR] [--gap DIR] [--resume] [--quick] [--to DIR] [NAME...]
  --words DIR  also run word-graphs on these files, as word-graphs-outside
  --gap DIR    also run gap-backends on these OR-Library files, as gap-backends-outside
  --resume     carry on from an interrupted call instead of starting afresh
  --quick      run the small versions, to try this script
  --to DIR     publish there instead of results/published
  NAME...      these experiments only; cp-sat needs a python3 with ortools
Set CROWN to an executable to use it instead of building one.
TEXT
    exit 2
}

root=$(cd "$(dirname "$0")/.." && pwd)
published=$root/results/published
max_csv_bytes=150000
words='' gap='' fresh=--fresh quick='' names=()
while (($#)); do
    case $1 in
        --words) (($# > 1)) || usage; words=$(cd "$2" && pwd); shift ;;
        --gap) (($# > 1)) || usage; gap=$(cd "$2" && pwd); shift ;;
        --to) (($# > 1)) || usage; published=$(mkdir -p "$2" && cd "$2" && pwd); shift ;;
        --resume) fresh='' ;;
        --quick) quick=--quick ;;
        -*) usage ;;
        *) names+=("$1") ;;
    esac
    shift
done

known=()
for spec in "$root"/experiments/specs/*.toml; do known+=("$(basename "$spec" .toml)"); done
known+=(cp-sat)
# Runs on outside files have folders of their own, so that the repository alone makes all others.
[[ -z $words ]] || known+=(word-graphs-outside)
[[ -z $gap ]] || known+=(gap-backends-outside)
((${#names[@]})) || names=("${known[@]}")
for name in "${names[@]}"; do
    printf '%s\n' "${known[@]}" | grep -Fx -- "$name" >/dev/null || { echo "no experiment $name; there are ${known[*]}" >&2; exit 2; }
    [[ $name != cp-sat ]] || python3 -c 'import ortools' || { echo 'cp-sat needs: pip install ortools' >&2; exit 1; }
done

if [[ -z ${CROWN:-} ]]; then
    cargo build --release --manifest-path "$root/Cargo.toml"
    CROWN=${CARGO_TARGET_DIR:-$root/target}/release/crown
fi
crown=$(cd "$(dirname "$CROWN")" && pwd)/$(basename "$CROWN")

# Outside files are reached through links, so that no path of this machine gets into a published command.
mkdir -p "$root/results/publishing"
cd "$root/results/publishing"
rm -f words or-library examples
ln -s "$root/examples" examples
[[ -z $words ]] || ln -s "$words" words
[[ -z $gap ]] || ln -s "$gap" or-library

is_small() { (($(wc -c <"$1") <= max_csv_bytes)); }

publish() {
    local name=$1 target=$published/$1 file
    rm -rf "$target"
    mkdir -p "$target"
    # A chart's SVG says nothing that its PNG and PDF do not.
    for file in "$name"/*.{md,csv,tex,txt,png,pdf} "$name"/manifest.json; do cp "$file" "$target/"; done
    # A table of more than nine pages is for looking up, which its Markdown and CSV serve.
    for file in "$target"/*-10.tex; do rm "${file%-10.tex}".tex "${file%10.tex}"[0-9]*.tex; done
    for file in "$target"/*.csv; do
        is_small "$file" && continue
        gzip -9 -n "$file"
        # The rows stay at any size, since crown report makes all else from them.
        [[ $file == */runs.csv ]] || is_small "$file.gz" || { rm "$file.gz"; echo "left out $name/${file##*/}, which is too large" >&2; }
    done
    # Elsewhere, worst/ may hold copies of outside instances.
    [[ $name != worst-case ]] || cp -R "$name/worst" "$target/"
}

run() {
    local name=$1 spec=$1 files=() others=() file
    case $name in
        word-graphs-outside) spec=word-graphs files=(--instances words) ;;
        gap-backends-outside) spec=gap-backends files=(--instances or-library) ;;
        cp-sat) spec=examples/cp-sat/spec.toml ;;
        worst-case)
            for file in "$published"/*/worst-runs.csv; do [[ $file == */worst-case/worst-runs.csv ]] || others+=("$file"); done
            spec=worst-case.toml
            "$root/scripts/worst-case-spec.sh" "$crown" ${others[@]+"${others[@]}"} >"$spec" ;;
    esac
    echo "== $name" >&2
    SECONDS=0
    "$crown" experiment "$spec" --out "$name" $fresh $quick ${files[@]+"${files[@]}"}
    publish "$name"
    echo "published $name after $SECONDS s" >&2
    [[ ! -d $name/records ]] || echo "to keep its new records: scripts/improve-records.sh --take results/publishing/$name" >&2
}

# worst-case comes last, since it repeats the worst runs of all the others.
for name in "${names[@]}"; do [[ $name == worst-case ]] || run "$name"; done
for name in "${names[@]}"; do [[ $name != worst-case ]] || run "$name"; done

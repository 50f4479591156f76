#!/usr/bin/env bash
# Improves the records in generators/library. --help lists the options, and docs/library.md explains them.
# Set CROWN to an executable to use it instead of building one.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
if [[ -z ${CROWN:-} ]]; then
    cargo build --release --manifest-path "$root/Cargo.toml"
    CROWN=${CARGO_TARGET_DIR:-$root/target}/release/crown
fi
exec "$CROWN" library improve --folder "$root/generators/library" "$@"

#!/bin/sh
# Build the wheel, install it in a new environment outside the checkout, and build a report with it there.
set -eu
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$checkout/.venv/bin/python" -m build --outdir "$scratch/dist" "$checkout" >"$scratch/build.log" 2>&1 ||
    { cat "$scratch/build.log"; exit 1; }
cd "$scratch"
"$checkout/.venv/bin/python" -m venv environment
environment/bin/python -m pip install --quiet --constraint "$checkout/constraints.txt" dist/*.whl
environment/bin/reportgen init site.yaml
environment/bin/reportgen build site.yaml
environment/bin/reportgen verify reports/site.pdf
environment/bin/reportgen check "$checkout/cases/site.yaml"
echo "The wheel builds a report."

#!/bin/sh
# Installs the last commit in each of the four ways, each in a fresh environment outside the checkout.
# MATURIN_PEP517_ARGS="--profile dev" makes the builds quicker.
set -eu
root=$(CDPATH='' cd -- "$(dirname -- "$0")/../.." && pwd)
export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$root/target}"
unset PYTHONPATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

try() {
    echo "== pip install $1"
    python3 -m venv --clear fresh
    fresh/bin/pip install --quiet --no-compile "$1"
    fresh/bin/rootflow "x^3 - 2" --format json | fresh/bin/rootflow verify -
    fresh/bin/python - <<'END'
from importlib.resources import files
import rootflow

assert rootflow.roots([1, -3, 2]).tolist() == [1, 2]
assert all((files(rootflow) / name).is_file() for name in ("py.typed", "_native.pyi"))
END
}

git clone --quiet "$root" checkout
try ./checkout
fresh/bin/pip install --quiet build
fresh/bin/python -m build --sdist --wheel --outdir dist checkout >/dev/null
try dist/rootflow-*-cp310-abi3-*.whl
try dist/rootflow-*.tar.gz
try "git+file://$scratch/checkout"

#!/usr/bin/env bash
# Builds a wheel that carries its native libraries and their notices, in dist/.
# Needs the Python on PATH to have tools/requirements-package.txt.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

python -m pip wheel --quiet --disable-pip-version-check --no-build-isolation --no-deps \
  --wheel-dir "$scratch/plain" .
auditwheel repair --zip-compression-level 0 --wheel-dir "$scratch/repaired" "$scratch"/plain/*.whl \
  2>"$scratch/log" || { cat "$scratch/log" >&2 && exit 1; }
python -m wheel unpack --dest "$scratch/unpacked" "$scratch"/repaired/*.whl >/dev/null
python tools/add_notices.py "$scratch"/unpacked/*
mkdir -p dist
rm -f dist/vnekit-*.whl
python -m wheel pack --dest-dir dist "$scratch"/unpacked/*

#!/usr/bin/env bash
# Tries the installed product outside the checkout: the wheel in dist/, build/release as a CMake
# package, an sdist, and the git URL of the last commit. The last two build from ccache.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root/examples/backbone.json" .
unset PYTHONPATH

# Installs with these arguments of pip in a new environment, and runs the main job both ways.
check_package() {
  rm -rf venv
  python -m venv --without-pip venv
  python -m pip --python venv/bin/python install --quiet --disable-pip-version-check "$@"
  venv/bin/vnekit run backbone.json --out result.json >/dev/null
  venv/bin/vnekit verify backbone.json result.json
  venv/bin/python - <<'END'
import importlib.resources

import vnekit

scenario = vnekit.load("backbone.json")
result = vnekit.run(scenario)
assert not vnekit.verify(scenario, result)
assert result.summary.accepted == vnekit.load_result("result.json", scenario).summary.accepted > 0
small = vnekit.generate("wx100", set={"requests.count": 2})
assert vnekit.run(small, "vine-sp").summary.accepted > 0, "the LP solver does not work"
for name in ("py.typed", "_core.pyi"):
    assert importlib.resources.files("vnekit").joinpath(name).is_file(), name
print(result)
END
}

check_wheel_needs_only_the_base_system() {
  local package=(venv/lib/*/site-packages/vnekit) outside
  outside=$(ldd "${package[0]}"/_core*.so "${package[0]}/bin/vnekit" | grep '=>' |
    grep -Ev '/vnekit\.libs/|lib(c|m|dl|rt|z|pthread|gcc_s|stdc\+\+)\.so' || true)
  [ -z "$outside" ] || { echo "the wheel lacks: $outside" >&2 && exit 1; }
}

check_notices() {
  local notice
  for notice in "Eclipse Public License" "Boost Software License" Chart.js @kurkle/color CLI11 \
    fmtlib "Niels Lohmann" pugixml tomlplusplus "Wenzel Jakob"; do
    grep -rqF --exclude=README.txt "$notice" venv/lib/*/site-packages/vnekit-*/licenses/bundled ||
      { echo "the wheel has no notice that says: $notice" >&2 && exit 1; }
  done
}

check_cmake_package() {
  cmake --install "$root/build/release" --prefix prefix >/dev/null
  cp -r "$root/examples/custom_solver" .
  cmake -S custom_solver -B custom_build -G Ninja -DCMAKE_PREFIX_PATH="$scratch/prefix" >/dev/null
  cmake --build custom_build
  custom_build/first_fit backbone.json
  prefix/bin/vnekit --version
}

echo "== wheel"
check_package --no-index "$root"/dist/vnekit-*.whl
check_wheel_needs_only_the_base_system
check_notices
echo "== CMake package"
check_cmake_package
echo "== sdist"
(cd "$root" && python -c 'import sys, scikit_build_core.build as b; b.build_sdist(sys.argv[1])' "$scratch")
check_package --no-cache-dir "$scratch"/vnekit-*.tar.gz
echo "== git URL"
check_package --no-cache-dir "git+file://$root"

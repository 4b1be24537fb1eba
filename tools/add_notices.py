"""Adds the notices of all that is bundled to an unpacked wheel: add_notices.py FOLDER.

They come from the Debian packages that the wheel was built with.
"""

import importlib.metadata
import re
import shutil
import subprocess
import sys
from pathlib import Path

CHART_JS = Path("/usr/share/javascript/chart.js")
# By file, because a package such as libboost-dev only points to the one that has the notice.
COMPILED_IN = (
    "/usr/include/boost/version.hpp",
    "/usr/include/CLI/CLI.hpp",
    "/usr/include/fmt/format.h",
    "/usr/include/nlohmann/json.hpp",
    "/usr/include/toml++/toml.h",
    str(CHART_JS),
)
HEADING = """\
This wheel contains the following software, unchanged, under the terms in the files beside this one.
The source of a Debian or Ubuntu package is at `apt-get source NAME=VERSION`.
"""


def dpkg_query(*arguments: str) -> str:
    return subprocess.check_output(["dpkg-query", *arguments], text=True)


def bundled_packages(wheel: Path) -> set[str]:
    # auditwheel has put a hash into each library's name.
    libraries = (wheel / "vnekit.libs").iterdir()
    names = [re.sub(r"(-[0-9a-f]{8})+(?=\.)", "", library.name, count=1) for library in libraries]
    owners = dpkg_query("--search", *COMPILED_IN, *(f"*/{name}" for name in names))
    return {line.split(":")[0] for line in owners.splitlines()}


def add_debian_notice(package: str, folder: Path) -> str:
    notice = Path("/usr/share/doc", package, "copyright").read_text(encoding="utf-8")
    (folder / f"{package}.txt").write_text(notice, encoding="utf-8")
    for name in re.findall(r"/usr/share/common-licenses/([\w.+-]*\w)", notice):
        if (licence := Path("/usr/share/common-licenses", name)).exists():
            shutil.copy(licence, folder)
    source = dpkg_query("--show", "--showformat=${source:Package}=${source:Version}", package)
    return f"{package}: {source}"


def add_nanobind_notices(folder: Path) -> str:
    nanobind = importlib.metadata.distribution("nanobind")
    files = {file.name: file for file in nanobind.files or ()}
    (folder / "nanobind.txt").write_text(files["LICENSE"].read_text(), encoding="utf-8")
    # nanobind compiles in this hash map, whose notice is the comment at the top of its header.
    notice = files["robin_map.h"].read_text().partition("*/")[0] + "*/\n"
    (folder / "robin-map.txt").write_text(notice, encoding="utf-8")
    return f"nanobind, with robin-map: {nanobind.version} from PyPI"


def add_chart_js_banners(folder: Path) -> None:
    """Chart.js has a library of colours inside it, which Debian's notice leaves out."""
    scripts = [path.read_text(encoding="utf-8") for path in CHART_JS.glob("chart.*js")]
    banners = {banner for text in scripts for banner in re.findall(r"/\*!.*?\*/", text, re.S)}
    with (folder / "libjs-chart.js.txt").open("a", encoding="utf-8") as notice:
        print("", *sorted(banners), sep="\n", file=notice)


def main(wheel: Path) -> None:
    folder = next(wheel.glob("*.dist-info")) / "licenses" / "bundled"
    folder.mkdir(parents=True)
    lines = [add_debian_notice(package, folder) for package in sorted(bundled_packages(wheel))]
    lines.append(add_nanobind_notices(folder))
    add_chart_js_banners(folder)
    (folder / "README.txt").write_text("\n".join([HEADING, *lines, ""]), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))

"""Check that every #include follows the table of folders in docs/architecture.md."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCE = ROOT / "src" / "vnekit"
ROW = re.compile(r"^\| `(\w+)/` \|.*\|([^|]*)\|$", re.MULTILINE)
OWN_INCLUDE = re.compile(r'^#include "vnekit/([^"]+)"', re.MULTILINE)
THIRD_PARTY_INCLUDE = re.compile(r"^#include <([^>]*[./][^>]*)>", re.MULTILINE)


def allowed_folders(page: str) -> dict[str, set[str]]:
    """A folder may use itself, those that its row names, and whatever those may use."""
    allowed: dict[str, set[str]] = {}
    for folder, uses in ROW.findall(page):
        named = re.findall(r"`(\w+)`", uses)
        allowed[folder] = {folder}.union(*(allowed[name] for name in named))
    return allowed


def layer_faults(source: Path, allowed: dict[str, set[str]]) -> list[str]:
    faults = []
    for path in sorted(source.glob("*/**/*.[ch]pp")):
        name = path.relative_to(source)
        for header in OWN_INCLUDE.findall(path.read_text(encoding="utf-8")):
            if header.split("/")[0] not in allowed.get(name.parts[0], set()):
                faults.append(f"{name} may not include {header}")
    return faults


def public_faults(source: Path) -> list[str]:
    """Users compile the public headers, so those may need only the standard library."""
    faults, public = [], ["vnekit.hpp"]
    for header in public:
        text = (source / header).read_text(encoding="utf-8")
        public += [found for found in OWN_INCLUDE.findall(text) if found not in public]
        faults += [f"public {header} includes {h}" for h in THIRD_PARTY_INCLUDE.findall(text)]
    return faults


def main() -> int:
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    faults = layer_faults(SOURCE, allowed_folders(page)) + public_faults(SOURCE)
    print("\n".join(faults) or "layers: every include follows docs/architecture.md")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

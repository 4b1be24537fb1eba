"""Run clang-tidy on all C++ of a configured build, on all cores: tidy.py BUILD_FOLDER.

It reads the unity files, so each folder's headers are parsed once. A clean verdict is remembered
under a digest of the preprocessed text, and an unchanged folder is not analysed again.
"""

import hashlib
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VERDICTS = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "vnekit-tidy"
GCC_ONLY = ("-Wno-restrict", "-fvect-cost-model", "-fno-fat-lto", "-flto", "-mtls-dialect")


def flags_of(command: str) -> list[str]:
    words = shlex.split(command)
    return [word for word in words[1 : words.index("-o")] if not word.startswith(GCC_ONLY)]


def findings(source: str, flags: list[str]) -> str:
    text = subprocess.run(
        ["c++", *flags, "-E", "-P", source], capture_output=True, check=False
    ).stdout
    verdict = VERDICTS / hashlib.sha256((ROOT / ".clang-tidy").read_bytes() + text).hexdigest()
    if text and verdict.exists():
        return ""
    done = subprocess.run(
        ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", source, "--", *flags],
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode != 0:
        return done.stdout + done.stderr
    verdict.touch()
    return ""


def main() -> int:
    entries = json.loads((Path(sys.argv[1]) / "compile_commands.json").read_text())
    units = {e["file"]: flags_of(e["command"]) for e in entries if "/generated/" not in e["file"]}
    VERDICTS.mkdir(parents=True, exist_ok=True)
    failed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for report in pool.map(findings, units, units.values()):
            print(report, end="", flush=True)
            failed += bool(report)
    print(f"clang-tidy: {len(units) - failed} of {len(units)} units are clean")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

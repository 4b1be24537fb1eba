"""How long headless Chromium takes to open the report of a long run and of a large substrate."""

import statistics
import subprocess
import tempfile
from pathlib import Path

from browser import Page, chromium

PROGRAM = Path(__file__).resolve().parents[1] / "build/release/vnekit"
CASES = {
    "100,000 requests": ["requests.count=100000"],
    "10,000 nodes": ["substrate.nodes=10000", "substrate.mean_degree=4", "requests.count=200"],
}
REPEATS = 3


def seconds_to_open(page: Page) -> float:
    """From the start of navigation to the first frame with everything drawn."""
    return float(page.open().run("return performance.now()")) / 1000


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "page.html")
        for name, settings in CASES.items():
            options = [f"--set={setting}" for setting in settings]
            command = [PROGRAM, "run", "wx100", "--solver=grc", *options, f"--report={path}"]
            subprocess.run(command, check=True, capture_output=True)
            with chromium() as driver:
                page = Page(driver, path.parent)
                seconds = statistics.median(seconds_to_open(page) for _ in range(REPEATS))
            print(f"{name}: {path.stat().st_size / 1e6:.1f} MB, open in {seconds:.2f} s")


if __name__ == "__main__":
    main()

"""Runs the code samples of the README and the manual.

Each page runs in order, in a folder of its own with a copy of examples/: every python block, and
every `vnekit` line of an sh block. Each paragraph of a cpp or cmake block must be an excerpt of a
file that CI builds. A comment on the line before a block changes this:

    <!-- not run: REASON -->    only its syntax, or its commands and options, are checked
    <!-- run with: OPTIONS -->  each command gets these options too, to make it quick
    <!-- file: NAME -->         it is saved under this name, for the samples that follow
"""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

import vnekit

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/**/*.md")])
PROGRAM_FOLDER = Path(vnekit.__file__).parent / "bin"
BLOCK = re.compile(
    r"^(?:<!-- (not run|run with|file): ([^\n]+) -->\n)? *```(\w*)\n(.*?)^ *```$", re.M | re.S
)
BUILT = {
    "cpp": ["examples/**/*.cpp", "tests/docs/*.cpp"],
    "cmake": ["examples/**/CMakeLists.txt"],
}


def shell(command):
    environment = os.environ | {"PATH": f"{PROGRAM_FOLDER}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(
        ["bash", "-c", command], env=environment, capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def run_commands(code, remark, argument):
    for line in code.replace("\\\n", " ").splitlines():
        command = re.sub(r"^build/release/|\s+# .*", "", line.strip())
        if not command.startswith("vnekit "):
            continue
        if remark == "not run":
            words = shlex.split(command)
            known = re.findall(r"--[\w-]+", shell(f"vnekit {words[1]} --help"))
            assert {word for word in words if word.startswith("--")} <= set(known), command
        else:
            shell(f"{command} {argument}" if remark == "run with" else command)


def check_excerpt(code, language):
    def squeezed(text):
        return re.sub(r"\s", "", text)

    sources = [squeezed(path.read_text()) for glob in BUILT[language] for path in ROOT.glob(glob)]
    for paragraph in code.split("\n\n"):
        assert any(squeezed(paragraph) in source for source in sources), paragraph


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_the_samples_of_a_page_work(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    namespace = {"__name__": "__main__"}
    blocks = list(BLOCK.finditer(text))
    assert 2 * len(blocks) == len(re.findall(r"^ *```", text, re.M))
    for block in blocks:
        remark, argument, language, code = block.groups()
        assert language in ("cmake", "cpp", "csv", "json", "python", "sh", "text", "toml")
        if remark == "file":
            Path(argument).write_text(code, encoding="utf-8")
        elif language == "python":
            # With its line numbers, so that a traceback points into the page.
            program = compile("\n" * text.count("\n", 0, block.start(4)) + code, page, "exec")
            if remark != "not run":
                exec(program, namespace)
        elif language == "sh":
            run_commands(code, remark, argument)
        elif language in BUILT:
            check_excerpt(code, language)


def test_the_packages_named_for_a_source_install_are_those_of_the_build():
    setup = (ROOT / "tools/setup.sh").read_text()
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    needed = set(re.search(r"BUILD_PACKAGES=\((.*?)\)", setup, re.S)[1].split())
    named = set(re.search(r"apt-get install (.*?)```", manual, re.S)[1].split()) - {"\\"}
    for_developers = {"ccache", "libbenchmark-dev", "libgmock-dev", "libgtest-dev"}
    assert named == needed - for_developers | {"git", "python3-dev"}

from dataclasses import dataclass, field
from html import escape

from vnekit import _core
from vnekit._arguments import PathLike, expect, path_text
from vnekit._comparison import Comparison
from vnekit._result import Result


@dataclass(frozen=True)
class Report:
    """One HTML page that needs no network. A notebook shows it in a frame."""

    html: str = field(repr=False)

    def save(self, path: PathLike) -> None:
        """Write the page."""
        _core.write_atomically(path_text(path), self.html)

    def _repr_html_(self) -> str:
        return (
            '<iframe title="vnekit report" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{escape(self.html)}"></iframe>'
        )


def report(*results: Result | Comparison, title: str = "") -> Report:
    """Draw a comparison, or results of one scenario under `title`, with charts and a map."""
    if len(results) == 1 and isinstance(results[0], Comparison):
        if title:
            raise _core.InputError("a comparison has its own title; leave `title` out")
        return Report(results[0]._texts["html"])
    return Report(_core.report([expect(result, Result)._native for result in results], title))

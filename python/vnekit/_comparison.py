import json
from pathlib import Path
from typing import TYPE_CHECKING, Any

from vnekit import _core
from vnekit._arguments import PathLike, optional_module, path_text
from vnekit._html import html_table, shown

if TYPE_CHECKING:
    import pandas

_ESTIMATE = ("mean", "low", "high")


class Comparison:
    """What `compare` found: means over seeds with 95% intervals, and paired differences."""

    def __init__(self, tables: "_core._Tables") -> None:
        self._texts, self._cells = tables
        self._file = json.loads(self._texts["json"])

    @property
    def problems(self) -> list[str]:
        """One line for each reason why cells failed or are missing."""
        return list(self._file["problems"])

    @property
    def rows(self) -> list[dict[str, Any]]:
        """One for each point, solver and metric. A difference is from the baseline."""
        return [
            row["point"]
            | {"solver": row["solver"], "metric": metric, "n": (mean or {}).get("n", 0)}
            | {key: (mean or {}).get(key) for key in _ESTIMATE}
            | {f"difference_{k}": (row["differences"][metric] or {}).get(k) for k in _ESTIMATE}
            | {"note": row["note"]}
            for row in self._file["rows"]
            for metric, mean in row.get("means", {}).items()
        ]

    def to_pandas(self, per_seed: bool = False) -> "pandas.DataFrame":
        """`rows`, or with `per_seed` one row for each cell and a column for each figure."""
        axes = self._file["rows"][0]["point"]
        cells = (
            dict(zip(axes, point, strict=True))
            | {"solver": solver, "seed": seed, "status": status}
            | dict(figures)
            for point, solver, seed, status, figures in self._cells
        )
        return optional_module("pandas").DataFrame(list(cells) if per_seed else self.rows)

    def save(self, path: PathLike) -> None:
        """Write it, in the format that the ending names: .csv, .md, .tex, .json or .html."""
        ending = Path(path).suffix.lower().removeprefix(".")
        if ending not in self._texts:
            raise _core.InputError(f"{path}: end the name in one of .{', .'.join(self._texts)}")
        _core.write_atomically(path_text(path), self._texts[ending])

    def __repr__(self) -> str:
        return self._texts["md"]

    def _repr_html_(self) -> str:
        rows = self._file["rows"]
        header = [*rows[0]["point"], "solver", *rows[0].get("means", ()), "note"]
        body = (
            [*row["point"].values(), row["solver"], *_means_of(row), row["note"]] for row in rows
        )
        seeds = len(self._file["seeds"])
        caption = f"Means over {seeds} seeds, ± 95%" if seeds > 1 else "One seed, so no intervals"
        return html_table(caption, header, body)


def _means_of(row: dict[str, Any]) -> list[str]:
    return [_with_margin(estimate) for estimate in row.get("means", {}).values()]


def _with_margin(estimate: dict[str, Any] | None) -> str:
    if estimate is None:
        return ""
    margin = (
        "" if estimate["high"] is None else f" ± {shown(estimate['high'] - estimate['mean'], 2)}"
    )
    return shown(estimate["mean"], 4) + margin

"""Tables for notebooks."""

from collections.abc import Iterable
from html import escape


def shown(amount: float, digits: int) -> str:
    """With that many significant digits, or whole where they would need an exponent."""
    return f"{amount:,.0f}" if abs(amount) >= 10 ** (digits - 1) else f"{amount:,.{digits}g}"


def _cell(value: object) -> str:
    return shown(value, 6) if isinstance(value, float) else escape(str(value))


def html_table(caption: str, header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    head = "".join(f"<th>{escape(name)}</th>" for name in header)
    body = "".join("<tr>" + "".join(f"<td>{_cell(v)}</td>" for v in row) + "</tr>" for row in rows)
    return (
        f"<table><caption>{escape(caption)}</caption>"
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    )

"""The engine works on its own copy of a value, so a change to Python's would be silently lost."""

from typing import TYPE_CHECKING, Any, NoReturn


class FrozenDict(dict[str, Any]):
    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("a part of a scenario cannot be changed; use dataclasses.replace")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


class Frozen:
    """Refuses assignments to public names, which a cached_property would take."""

    # Hidden from type checkers, which would then allow any attribute.
    if not TYPE_CHECKING:

        def __setattr__(self, name: str, value: object) -> None:
            if not name.startswith("_"):
                raise AttributeError(f"a {type(self).__name__} cannot be changed; build a new one")
            super().__setattr__(name, value)

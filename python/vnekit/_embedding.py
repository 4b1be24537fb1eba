import json
from collections.abc import Iterable

from vnekit import _core
from vnekit._arguments import expect
from vnekit._decision import Placement, Rejection
from vnekit._ledger import Ledger
from vnekit._requests import Request, request_to_json


class Embedding:
    """A graph request part of the way through being placed, on its own copy of what is free.

    It knows every rule and routes the links, so a solver built on it only chooses hosts.
    """

    def __init__(self, request: Request, ledger: Ledger) -> None:
        with expect(ledger, Ledger)._turn():
            self._native = _core.new_embedding(request_to_json(request), ledger._native)

    def candidates(self, node: str) -> list[str]:
        """The hosts that location, colocation and capacity allow for this virtual node."""
        return self._native.candidates(expect(node, str))

    def assign(self, node: str, host: str, prices: Iterable[float] = ()) -> bool:
        """Put a node on a host, and route its links to the nodes that are placed, largest first.

        Paths have the fewest hops, or the least sum of `prices`, which go by substrate link.
        If the host or a link fails, nothing changes and the answer is False.
        """
        return self._native.assign(expect(node, str), expect(host, str), list(map(float, prices)))

    def undo(self) -> None:
        """Take back the latest assignment that stands, with its paths."""
        self._native.undo()

    def why_no_host(self, node: str) -> Rejection:
        """What to answer when no host would take this node."""
        cause, reason = self._native.why_no_host(expect(node, str))
        return Rejection(reason, cause)

    def placement(self) -> Placement:
        """What to answer when every node has a host."""
        return dict(json.loads(self._native.placement()))

    def __copy__(self) -> "Embedding":
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), _native=self._native.copy())
        return twin

    def __deepcopy__(self, memo: object) -> "Embedding":
        return self.__copy__()

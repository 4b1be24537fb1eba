import json
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from vnekit import _core
from vnekit._arguments import Params, expect, setting_texts
from vnekit._decision import (
    Decision,
    Placement,
    Proposal,
    Rejection,
    proposal_from_engine,
    proposal_to_engine,
)
from vnekit._networkx import Graph
from vnekit._records import without_line_numbers
from vnekit._requests import Request, request_to_json
from vnekit._substrate import Substrate


class _Holding(NamedTuple):
    ticket: int
    request: str
    placement: str


class Ledger:
    """What is free on a substrate. It checks every rule, and takes a placement whole or not at all.

    It keeps no clock: a request stays until it is released. Threads that share it take turns.
    """

    def __init__(self, substrate: Substrate) -> None:
        self._begin(substrate, _core.new_ledger(expect(substrate, Substrate)._native))

    @property
    def substrate(self) -> Substrate:
        """The network with its full capacities."""
        return self._substrate

    @property
    def live(self) -> list[str]:
        """The ids of the requests that were placed here and not yet released, oldest first."""
        return list(self._holdings)

    def free_capacity(self, resource: str) -> dict[str, float]:
        """By node id, in the order of the substrate's nodes."""
        with self._lock:
            free = self._native.free_capacity(expect(resource, str))
        return {node.id: amount for node, amount in zip(self.substrate.nodes, free, strict=True)}

    def free_bandwidth(self) -> dict[tuple[str, str], float]:
        """By (from, to). Both directions are listed; they differ only on a duplex substrate."""
        with self._lock:
            free = iter(self._native.free_on_arcs())
        return {
            ends: next(free)
            for link in self.substrate.links
            for ends in ((link.source, link.target), (link.target, link.source))
        }

    def to_networkx(self) -> Graph:
        """The substrate with what is free in place of its capacities; for links, both ways."""
        graph = self.substrate.to_networkx()
        with self._lock:
            for resource in self.substrate.resources:
                for node, amount in self.free_capacity(resource).items():
                    attributes = graph.nodes[node]
                    nested = attributes.get("capacity")
                    (attributes if nested is None else nested)[resource] = amount
            free = self.free_bandwidth()
        for one, other, attributes in graph.edges(data=True):
            attributes["bandwidth"] = min(free[one, other], free[other, one])
        return graph

    def propose(
        self,
        request: Request,
        solver: str = "auto",
        *,
        params: Params | None = None,
        seed: int = 0,
        time_limit: float | None = None,
    ) -> Placement | Rejection:
        """A built-in solver's answer to the request. What is free does not change."""
        options = {"solver": expect(solver, str), "seed": seed, "time_limit": time_limit}
        with self._turn():
            answer = self._native.propose(
                request_to_json(request), options | {"params": setting_texts(params)}
            )
        return proposal_from_engine(answer)

    def commit(self, request: Request, proposal: Proposal) -> Decision:
        """Take a placement. One that breaks a rule is rejected with the cause "invalid"."""
        text, answer = request_to_json(request), proposal_to_engine(proposal)
        with self._turn():
            if request.id in self._holdings:
                raise _core.InputError(f'request "{request.id}" is placed; release it first')
            taken, ticket, revenue, cost, breakdown = self._native.settle(text, answer)
            if not isinstance(taken, str):
                return Decision(request.id, cause=taken[0], reason=taken[1])
            self._holdings[request.id] = _Holding(ticket, text, taken)
        return Decision(request.id, json.loads(taken), 0, revenue, cost, dict(breakdown))

    def place(
        self,
        request: Request,
        solver: str = "auto",
        *,
        params: Params | None = None,
        seed: int = 0,
        time_limit: float | None = None,
    ) -> Decision:
        """`propose`, then `commit`."""
        with self._lock:
            started = time.perf_counter()
            answer = self.propose(request, solver, params=params, seed=seed, time_limit=time_limit)
            seconds = time.perf_counter() - started
            return replace(self.commit(request, answer), solve_seconds=seconds)

    def release(self, request: Request | str) -> None:
        """Free all that a request holds, given the request or its id."""
        name = request.id if isinstance(request, Request) else expect(request, str)
        with self._lock:
            if name not in self._holdings:
                raise _core.InputError(f'request "{name}" holds nothing in this ledger')
            self._native.release(self._holdings[name].ticket)
            del self._holdings[name]

    def copy(self) -> "Ledger":
        """An independent ledger in the same state, for trying things out."""
        with self._lock:
            twin = self._of(self.substrate, self._native.copy())
            twin._holdings = dict(self._holdings)
        return twin

    @classmethod
    def _of(cls, substrate: Substrate, native: _core.Ledger) -> "Ledger":
        ledger = object.__new__(cls)
        ledger._begin(substrate, native)
        return ledger

    def _begin(self, substrate: Substrate, native: _core.Ledger) -> None:
        self._substrate = substrate
        self._native = native
        self._holdings: dict[str, _Holding] = {}
        self._lock = threading.RLock()

    @contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock, without_line_numbers():
            yield

    def __copy__(self) -> "Ledger":
        return self.copy()

    def __deepcopy__(self, memo: object) -> "Ledger":
        return self.copy()

    def __getstate__(self) -> tuple[Substrate, dict[str, _Holding]]:
        with self._lock:
            if self._native.live_requests() != len(self._holdings):
                raise TypeError("the ledger of a run cannot be pickled; keep its to_networkx()")
            return self.substrate, dict(self._holdings)

    def __setstate__(self, state: tuple[Substrate, dict[str, Any]]) -> None:
        substrate, holdings = state
        self._begin(substrate, _core.new_ledger(substrate._native))
        for name, (_, request, placement) in holdings.items():
            ticket = self._native.settle(request, placement)[1]
            self._holdings[name] = _Holding(ticket, request, placement)

    def __repr__(self) -> str:
        with self._lock:
            return f"<Ledger of {self._native.live_requests()} requests on {self.substrate!r}>"

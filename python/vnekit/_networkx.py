"""Records to and from NetworkX's attribute dicts."""

import dataclasses
from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from vnekit._arguments import notice, optional_module
from vnekit._core import InputError
from vnekit._records import R, Record

if TYPE_CHECKING:
    import networkx

Graph: TypeAlias = "networkx.Graph"

RESOURCES: Iterable[str] = ("cpu", "gpu", "ram", "memory", "storage", "disk", "tcam", "throughput")
_NAMES = {"at", "domain", "name", "tier", "vnf"}
_LISTS_OF_NAMES = {"domains", "hosts", "tiers"}


class GraphReader:
    """Takes the attributes that a record has a field for, and tells of the others."""

    def __init__(self, graph: Graph) -> None:
        if not isinstance(graph, optional_module("networkx").Graph):
            raise TypeError(f"expected a NetworkX graph, not {type(graph).__name__}")
        self._graph = graph
        self._ignored: set[str] = set()

    def nodes(self, record: type[R], amounts: str = "", resources: Iterable[str] = ()) -> list[R]:
        """Attributes named in `resources` go into the field `amounts`."""
        names = {*resources, *self._graph.graph.get("resources", ())} if amounts else set()
        records = []
        for node, attributes in self._graph.nodes(data=True):
            fields = {key: value for key, value in attributes.items() if key not in names}
            if amounts:
                given = fields.get(amounts, {})
                flat = {key: value for key, value in attributes.items() if key in names}
                fields[amounts] = {**given, **flat} if isinstance(given, Mapping) else given
                if "pos" in fields and "x" not in fields:
                    fields["x"], fields["y"] = fields.pop("pos")[:2]
            records.append(self._record(record, fields | {"id": str(node)}))
        return records

    def edges(self, record: type[R], both_ways: bool = False) -> list[R]:
        edges = list(self._graph.edges(data=True))
        if both_ways:
            edges += [(target, source, attributes) for source, target, attributes in edges]
        records = []
        for source, target, attributes in edges:
            ends = {"source": str(source), "target": str(target)}
            try:
                records.append(self._record(record, attributes | ends))
            except TypeError as error:
                raise InputError(f"edge {source}-{target} lacks an attribute: {error}") from None
        return records

    def finish(self, known: Collection[str]) -> dict[str, Any]:
        """The known attributes of the graph itself."""
        if self._ignored:
            notice(f"ignored the graph's attributes {', '.join(sorted(self._ignored))}")
        return {key: value for key, value in self._graph.graph.items() if key in known}

    def _record(self, record: type[R], attributes: dict[str, Any]) -> R:
        known = field_names(record)
        self._ignored.update(map(str, attributes.keys() - known))
        return record(**{k: _with_text_ids(k, v) for k, v in attributes.items() if k in known})


def _with_text_ids(key: str, value: Any) -> Any:
    if value is None:
        return None
    if key in _LISTS_OF_NAMES and not isinstance(value, str):
        return [str(name) for name in value]
    return str(value) if key in _NAMES else value


def field_names(record: type[Record]) -> set[str]:
    return {field.name for field in dataclasses.fields(record)}


def fill_graph(
    graph: Graph, nodes: Iterable[Record], edges: Iterable[Record], amounts: str = ""
) -> Graph:
    """Each resource in the field `amounts` becomes an attribute of its own."""
    resources: dict[str, None] = {}
    for node in nodes:
        attributes = node._stated()
        # A resource that is named like a field could not be told from it.
        if amounts and field_names(type(node)).isdisjoint(attributes[amounts]):
            resources |= dict.fromkeys(attributes[amounts])
            attributes |= attributes.pop(amounts)
        graph.add_nodes_from([(attributes.pop("id"), attributes)])
    for edge in edges:
        attributes = Record._stated(edge)
        graph.add_edges_from([(attributes.pop("source"), attributes.pop("target"), attributes)])
    if unusual := [name for name in resources if name not in RESOURCES]:
        graph.graph["resources"] = unusual
    return graph

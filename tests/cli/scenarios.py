"""Small scenarios whose answers can be worked out by hand."""

import json


def pair_request(name, arrival, lifetime, cpu):
    """Two nodes of `cpu` each, joined by a bandwidth of 4."""
    return {
        "id": name,
        "kind": "graph",
        "arrival": arrival,
        "lifetime": lifetime,
        "nodes": [{"id": node, "demand": {"cpu": cpu}} for node in ("u", "v")],
        "links": [{"source": "u", "target": "v", "bandwidth": 4}],
    }


def two_hosts():
    """Hosts of 10 cpu on a link of 10. "second" overlaps "first" and does not fit beside it."""
    return {
        "format": "vnekit-scenario",
        "version": 1,
        "substrate": {
            "nodes": [{"id": node, "capacity": {"cpu": 10}} for node in ("a", "b")],
            "links": [{"source": "a", "target": "b", "bandwidth": 10}],
        },
        "requests": [
            pair_request("first", 0, 4, 6),
            pair_request("second", 2, 4, 5),
            pair_request("third", 8, 1, 3),
        ],
    }


def graph_and_flow():
    scenario = two_hosts()
    scenario["requests"][1:] = [
        {"id": "stream", "kind": "flow", "source": "a", "target": "b", "rate": 1, "max_delay": 3000}
    ]
    return scenario


def saved(vnekit, scenario, name="scenario.json"):
    (vnekit.folder / name).write_text(json.dumps(scenario, indent=1))
    return name


def read(vnekit, name):
    return json.loads((vnekit.folder / name).read_text())


def summary(vnekit, *arguments):
    return json.loads(vnekit(*arguments, "--json").stdout)

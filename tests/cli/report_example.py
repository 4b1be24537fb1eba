"""A square network with one request of each kind, and a result that is worked out on paper."""

import json


def scenario():
    corners = {"a": (0, 0), "b": (10, 0), "c": (10, 10), "d": (0, 10)}
    capacity = {"cpu": 1000, "throughput": 100}
    nodes = [{"id": name, "x": x, "y": y, "capacity": capacity} for name, (x, y) in corners.items()]
    links = [
        {"source": source, "target": target, "bandwidth": 1000, "delay": 1, "price": 2}
        for source, target in ["ab", "bc", "cd", "da"]
    ]
    pair = {
        "kind": "graph",
        "nodes": [{"id": "x", "demand": {"cpu": 500}}, {"id": "y", "demand": {"cpu": 100}}],
        "links": [{"source": "x", "target": "y", "bandwidth": 1000}],
    }
    stream = {"kind": "flow", "source": "b", "target": "d", "rate": 100, "max_delay": 50}
    offices = {
        "kind": "overlay",
        "sites": [{"id": "shop", "at": "a"}, {"id": "depot", "at": "c"}],
        "demands": [{"source": "shop", "target": "depot", "rate": 4}],
    }
    giant = {"kind": "graph", "nodes": [{"id": "x", "demand": {"cpu": 2000}}], "links": []}
    return {
        "format": "vnekit-scenario",
        "version": 1,
        "substrate": {"nodes": nodes, "links": links},
        "tariff": {"transit": [[10, 5]], "link": [[10, 7]], "access": [[10, 3]]},
        "requests": [
            {"id": "pair", "arrival": 0, "lifetime": 10, **pair},
            {"id": "stream", "arrival": 20, "lifetime": 5, **stream},
            {"id": "offices", "arrival": 30, "lifetime": 5, **offices},
            {"id": "giant", "arrival": 40, "lifetime": 5, **giant},
        ],
    }


def result():
    def accepted(request, start, revenue, cost, **placement):
        figures = {"start": start, "revenue": revenue, "cost": cost}
        return {"request": request, "accepted": True, **figures, **placement}

    access = {
        "shop": {"router": "d", "up": ["a", "d"], "down": ["d", "a"]},
        "depot": {"router": "c", "up": ["c"], "down": ["c"]},
    }
    links = [{"source": "d", "target": "c", "path": ["d", "c"]}]
    decisions = [
        accepted("pair", 0, 1600, 1600, hosts={"x": "a", "y": "b"}, paths=[["a", "b"]]),
        accepted("stream", 20, 100, 120, path=["b", "c", "d"], cpu=[200] * 3, bandwidth=[300] * 2),
        accepted("offices", 30, 4, 28, access=access, links=links, routes=[["d", "c"]]),
        {"request": "giant", "accepted": False, "cause": "capacity", "reason": "2000 is too much"},
    ]
    totals = {"requests": 4, "accepted": 3, "acceptance": 0.75, "revenue": 1704, "cost": 1748}
    return {
        "format": "vnekit-result",
        "version": 1,
        "mode": "run",
        "solver": "pencil",
        "summary": {**totals, "solve_seconds": 0.004},
        "decisions": decisions,
    }


def write(folder, renamed=None):
    """Writes square.json and result.json; `renamed` replaces names in both."""
    for name, content in [("square.json", scenario()), ("result.json", result())]:
        text = json.dumps(content)
        for old, new in (renamed or {}).items():
            text = text.replace(json.dumps(old), json.dumps(new))
        (folder / name).write_text(text)

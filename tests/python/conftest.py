import pytest

import vnekit
from vnekit import GraphRequest, Link, Node, VirtualLink, VirtualNode

TARIFF = {part: [[10, 1], [100, 5]] for part in ("transit", "link", "access")}


@pytest.fixture
def line():
    """a - b - c, where only the ends have much cpu."""
    cpu = {"a": 50, "b": 5, "c": 40}
    nodes = [Node(name, {"cpu": amount, "throughput": 100}) for name, amount in cpu.items()]
    return vnekit.Substrate(nodes, [Link("a", "b", 100), Link("b", "c", 30)], tariff=TARIFF)


@pytest.fixture
def pair():
    """On `line` it needs both ends: revenue 45 + 20 + 25 = 90, cost 45 + 20 + 2 * 25 = 115."""
    nodes = [VirtualNode("web", {"cpu": 45}), VirtualNode("db", {"cpu": 20})]
    return GraphRequest("pair", nodes, [VirtualLink("web", "db", 25)], lifetime=10)


@pytest.fixture
def tiny(line, pair):
    return vnekit.Scenario(line, [pair])


@pytest.fixture(scope="session")
def crowded():
    """Too small for its traffic, so that some requests are rejected."""
    return vnekit.generate("wx100", seed=3, set={"substrate.nodes": 25, "requests.count": 60})

import dataclasses
import json
import math
import pickle

import networkx as nx
import numpy as np
import pytest

import vnekit
from vnekit import Demand, FlowRequest, GraphRequest, Link, Node, OverlayRequest, Site, VirtualNode

PRESETS = ["flows", "lanrva", "mixed", "sdn-node-scarce", "slices"]


def first_requests_of(preset):
    return vnekit.generate(preset, set={"requests.count": 40} if preset != "mixed" else None)


def test_a_graph_request_built_in_code_earns_and_costs_what_the_rules_say(tiny):
    (decision,) = vnekit.run(tiny).decisions
    assert decision.placement == {"hosts": {"web": "a", "db": "c"}, "paths": [["a", "b", "c"]]}
    assert (decision.revenue, decision.cost) == (90, 115)


def test_all_three_kinds_share_a_substrate(line, pair):
    flow = FlowRequest("flow", "a", "b", rate=1, max_delay=5000)
    overlay = OverlayRequest("overlay", [Site("a"), Site("hq", "b")], [Demand("a", "hq", 4)])
    scenario = vnekit.Scenario(line, [pair, flow, overlay])
    result = vnekit.run(scenario)
    assert [decision.revenue for decision in result.decisions] == [90, 1, 4]
    assert vnekit.verify(scenario, result) == []
    assert [request.kind for request in scenario.requests] == ["graph", "flow", "overlay"]


@pytest.mark.parametrize("preset", PRESETS)
def test_a_scenario_is_rebuilt_from_its_parts_and_from_a_pickle(preset):
    scenario = first_requests_of(preset)
    old = scenario.substrate
    substrate = vnekit.Substrate(old.nodes, old.links, duplex=old.duplex, **old.rules)
    assert vnekit.Scenario(substrate, scenario.requests, meta=scenario.meta or None) == scenario
    assert pickle.loads(pickle.dumps(scenario)) == scenario
    assert pickle.loads(pickle.dumps(scenario.requests)) == scenario.requests
    assert pickle.loads(pickle.dumps(old)) == old


@pytest.mark.parametrize("preset", PRESETS)
def test_networkx_graphs_are_read_back_whole(preset):
    def canonical(records):
        return sorted(
            repr(dataclasses.replace(r, source=min(ends), target=max(ends)))
            for r in records
            for ends in [(r.source, r.target)]
        )

    scenario = first_requests_of(preset)
    substrate = vnekit.Substrate.from_networkx(scenario.substrate.to_networkx())
    assert substrate.nodes == scenario.substrate.nodes
    assert substrate.rules == scenario.substrate.rules
    assert canonical(substrate.links) == canonical(scenario.substrate.links)
    for request in scenario.requests:
        again = type(request).from_networkx(request.to_networkx())
        if request.kind == "graph":
            assert canonical(again.links) == canonical(request.links)
            again = dataclasses.replace(again, links=request.links)
        elif request.kind == "overlay":
            assert canonical(again.demands) == canonical(request.demands)
            again = dataclasses.replace(again, demands=request.demands)
        assert again == request


def test_networkx_nodes_become_text_and_other_attributes_are_reported(caplog):
    graph = nx.path_graph(2)
    graph.add_node(0, cpu=np.int64(8), fpga=2, pos=np.array([1.0, 2.0]), colour="red")
    graph.add_edge(0, 1, bandwidth=math.inf)
    substrate = vnekit.Substrate.from_networkx(graph, resources=["cpu", "fpga"])
    assert substrate.nodes[0] == Node("0", {"cpu": 8, "fpga": 2}, x=1, y=2)
    assert substrate.links == (Link("0", "1", math.inf),)
    assert "colour" in caplog.text
    assert substrate.to_networkx().edges["0", "1"]["bandwidth"] == math.inf
    assert vnekit.Substrate.from_networkx(substrate.to_networkx()) == substrate


def test_an_edge_without_bandwidth_is_named():
    with pytest.raises(vnekit.InputError, match=r"edge 0-1.*bandwidth"):
        vnekit.Substrate.from_networkx(nx.path_graph(2))


def test_a_graph_has_its_id_as_text_and_its_unknown_attributes_reported(caplog):
    graph = nx.Graph(id=3, lifetime=4, arrival_time=2, name="pair")
    graph.add_node(0, fpga=2)
    request = GraphRequest.from_networkx(graph, resources="fpga")
    assert request == GraphRequest("3", [VirtualNode("0", {"fpga": 2})], lifetime=4)
    assert caplog.messages == ["ignored the graph's attributes arrival_time"]


def test_a_change_that_the_engine_would_not_see_is_refused(tiny):
    with pytest.raises(TypeError, match="cannot be changed"):
        tiny.substrate.nodes[0].capacity["cpu"] = 1
    with pytest.raises(TypeError, match="cannot be changed"):
        tiny.requests[0].nodes[0].demand.update(cpu=1)
    for owner, name in [(tiny, "requests"), (tiny.substrate, "links")]:
        with pytest.raises(AttributeError, match="cannot be changed"):
            setattr(owner, name, ())


def test_a_record_is_a_value_of_its_own():
    demand, hosts = {"cpu": 1}, ["a"]
    request = GraphRequest("r", [VirtualNode("v", demand, hosts=hosts)], meta={"tags": ["x"]})
    demand["cpu"] = 2
    hosts.clear()
    graph = request.to_networkx()
    graph.nodes["v"]["hosts"].append("b")
    graph.graph["meta"]["tags"].clear()
    same = GraphRequest("r", [VirtualNode("v", {"cpu": 1}, hosts=("a",))], meta={"tags": ["x"]})
    assert {request} == {same}


@pytest.mark.parametrize("name", ["a\0.json", "\udcff.json"])
def test_a_path_that_the_engine_cannot_take_is_refused(name):
    with pytest.raises(vnekit.InputError, match="rename it"):
        vnekit.load(name)


def test_an_undirected_edge_is_a_demand_each_way():
    request = OverlayRequest.from_networkx(nx.Graph([("a", "c", {"rate": 3})]), id="o")
    assert request.demands == (Demand("a", "c", 3), Demand("c", "a", 3))
    assert OverlayRequest.from_networkx(request.to_networkx()) == request


def test_parallel_virtual_links_survive_networkx(pair):
    doubled = dataclasses.replace(pair, links=pair.links * 2)
    assert GraphRequest.from_networkx(doubled.to_networkx()) == doubled


@pytest.mark.parametrize(
    ("node", "message"),
    [
        (VirtualNode("v", {"cpu": -1}), r"^requests\[0\].*cpu"),
        (VirtualNode("v", {"cpu": math.nan}), r"^requests\[0\].nodes\[0\].demand.cpu is nan"),
        (VirtualNode("v", hosts=["nowhere"]), "unknown substrate node"),
        (VirtualNode(7), "string"),
    ],
)
def test_a_bad_request_is_refused_with_its_place(line, node, message):
    with pytest.raises(vnekit.InputError, match=message):
        vnekit.Scenario(line, [GraphRequest("r", [node])])


def test_load_fills_gaps_and_logs_it(tmp_path, caplog):
    nx.write_gml(nx.cycle_graph(4), tmp_path / "ring.gml")
    substrate = vnekit.load(tmp_path / "ring.gml", bandwidth=7, capacity={"cpu": (5, 9)}).substrate
    assert {link.bandwidth for link in substrate.links} == {7}
    assert all(5 <= node.capacity["cpu"] <= 9 for node in substrate.nodes)
    assert "bandwidth" in caplog.text
    with pytest.raises(vnekit.InputError, match="bandwidth"):
        vnekit.load(tmp_path / "ring.gml")
    with pytest.raises(vnekit.InputError, match="rising range"):
        vnekit.load(tmp_path / "ring.gml", bandwidth=(9, 5))


def test_a_saved_scenario_loads_again(tiny, tmp_path):
    tiny.save(tmp_path / "tiny.json")
    tiny.save(tmp_path / "tiny.graphml")
    assert vnekit.load(tmp_path / "tiny.json") == tiny
    assert json.loads(tiny.to_json())["format"] == "vnekit-scenario"
    assert len(nx.read_graphml(tmp_path / "tiny.graphml")) == 3


def test_the_seed_alone_decides_a_draw():
    one, again, other = (vnekit.generate("flows", seed=seed) for seed in (1, 1, 2))
    assert "flows" in vnekit.presets()
    assert one == again == vnekit.load("flows", seed=1) != other

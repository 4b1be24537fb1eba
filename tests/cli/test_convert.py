import csv
import json
import math
import os

import networkx as nx
import pytest

READERS = {"gml": nx.read_gml, "graphml": nx.read_graphml}


def sample(vnekit, name):
    return vnekit.root / "tests/io/version1" / name


def converted(vnekit, *arguments, **options):
    vnekit("convert", *arguments, "--out", "out.json", **options)
    return json.loads((vnekit.folder / "out.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("ending", READERS)
def test_networkx_opens_a_substrate(vnekit, ending):
    done = vnekit("convert", sample(vnekit, "scenario.json"), "--out", f"net.{ending}")
    assert "no place for: 4 requests" in done.stderr
    graph = READERS[ending](vnekit.folder / f"net.{ending}")
    assert graph.nodes["a"]["name"] == "Älmhult"
    assert graph.nodes["a"]["cpu"] == 1000
    assert graph.edges["a", "b"]["price"] == 0.5
    assert graph.edges["b", "c"]["bandwidth"] == math.inf


@pytest.mark.parametrize("ending", READERS)
def test_networkx_opens_a_placement(vnekit, ending):
    scenario, result = sample(vnekit, "scenario.json"), sample(vnekit, "run.json")
    vnekit("convert", scenario, "--result", result, "--out", f"placed.{ending}")
    graph = READERS[ending](vnekit.folder / f"placed.{ending}")
    edges = {(source, target): data for source, target, data in graph.edges(data=True)}
    assert graph.nodes["slice/v"]["host"] == "c"
    assert json.loads(edges["slice/u", "slice/v"]["path"]) == ["a", "b", "c"]
    assert edges["stream/a", "stream/b"]["bandwidth"] == 200
    assert edges["company/router/a", "company/router/b"]["bandwidth"] == 6


def test_one_placement_can_be_written_as_a_table(vnekit):
    scenario, result = sample(vnekit, "scenario.json"), sample(vnekit, "run.json")
    vnekit("convert", scenario, "--result", result, "--only", "slice", "--out", "placed.csv")
    rows = csv.DictReader((vnekit.folder / "placed.csv").read_text().splitlines())
    assert [(row["source"], row["hops"]) for row in rows] == [("slice/u", "2")]


@pytest.mark.parametrize("ending", ["gml", "graphml", "json"])
def test_what_networkx_writes_is_read(vnekit, ending):
    graph = nx.MultiGraph([("Köln", "Bonn", {"bw": 1e-7}), ("Bonn", "Köln", {"bw": 3e-7})])
    nx.set_node_attributes(graph, 8, "cpu")
    path = vnekit.folder / "network"
    if ending == "json":
        path.write_text(json.dumps(nx.node_link_data(graph)))
    else:
        getattr(nx, f"write_{ending}")(graph, path)
    substrate = converted(vnekit, path)["substrate"]
    assert [node.get("name", node["id"]) for node in substrate["nodes"]] == ["Köln", "Bonn"]
    assert [link["bandwidth"] for link in substrate["links"]] == [pytest.approx(4e-7)]


def test_a_gap_is_exit_2_and_the_flags_fill_it(vnekit):
    (vnekit.folder / "edges.txt").write_text("a b\n")
    done = vnekit("convert", "edges.txt", "--out", "out.json", status=2)
    assert "--bandwidth N --capacity cpu=N" in done.stderr
    assert not (vnekit.folder / "out.json").exists()
    filled = converted(vnekit, "edges.txt", "--bandwidth", "unlimited", "--capacity", "cpu=5..9")
    assert filled["substrate"]["links"][0]["bandwidth"] == "unlimited"
    assert all(5 <= node["capacity"]["cpu"] <= 9 for node in filled["substrate"]["nodes"])


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--bandwidth", "9..5"], "rising range"),
        (["--capacity", "100"], "cpu=100"),
        (["--set", "a=1"], "preset"),
        (["--to", "pdf"], "graphml"),
    ],
)
def test_a_bad_flag_is_named(vnekit, flags, message):
    done = vnekit("convert", sample(vnekit, "scenario.json"), *flags, "--out", "x", status=2)
    assert message in done.stderr


@pytest.mark.parametrize("source", ["plan", "plan/links.csv"])
@pytest.mark.parametrize("out", ["plan/", "plan/links.csv"])
def test_no_output_replaces_the_tables_that_it_is_made_from(vnekit, source, out):
    links = vnekit.folder / "plan/links.csv"
    links.parent.mkdir()
    links.write_text("from,to,bw,note\na,b,5,leased\n")
    done = vnekit("convert", source, "--capacity", "cpu=1", "--out", out, status=2)
    assert "is an input" in done.stderr
    assert "leased" in links.read_text()


def test_a_name_is_looked_up_in_an_installed_topohub(vnekit):
    data = vnekit.folder / "env/lib/python3.12/site-packages/topohub/data"
    (data / "sndlib").mkdir(parents=True)
    (data / "sndlib/pair.json").write_bytes(
        (vnekit.root / "fuzz/corpus/json/topohub.json").read_bytes()
    )
    installed = {**os.environ, "VNEKIT_TOPOHUB": "", "VIRTUAL_ENV": str(vnekit.folder / "env")}
    assert json.loads(vnekit("info", "sndlib/Pair", "--json", env=installed).stdout)["nodes"] == 2
    assert '"sndlib/pair"?' in vnekit("info", "sndlib/pairs", env=installed, status=2).stderr
    absent = {**os.environ, "VNEKIT_TOPOHUB": str(vnekit.folder / "nowhere")}
    assert "pip install topohub" in vnekit("info", "sndlib/pair", env=absent, status=2).stderr


def test_info_says_what_is_missing_without_failing(vnekit):
    shown = vnekit("info", vnekit.root / "fuzz/corpus/gml/zoo.gml").stdout
    assert "2 components" in shown
    assert "12500 Mbit/s" in shown
    assert "bandwidth on 1 of 2 links: give --bandwidth N" in shown


def test_info_sets_the_offered_load_against_capacity(vnekit):
    facts = json.loads(vnekit("info", sample(vnekit, "scenario.json"), "--json").stdout)
    assert facts["kinds"] == {"graph": 2, "flow": 1, "overlay": 1}
    assert facts["resources"]["cpu"]["peak_load"] == pytest.approx(5000 / 2010)
    assert facts["missing"] == []

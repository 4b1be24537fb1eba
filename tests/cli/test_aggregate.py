import csv
import json
import shutil

import pytest

AGGREGATE = ("aggregate", "streams.csv", "--classes", "classes.csv")


@pytest.fixture(autouse=True)
def example(vnekit):
    shutil.copytree(vnekit.root / "examples/streams", vnekit.folder, dirs_exist_ok=True)


def requests_in(path):
    return json.loads(path.read_text(encoding="utf-8"))["requests"]


def test_the_example_groups_runs_and_verifies(vnekit):
    vnekit(*AGGREGATE, "--network", "core.json", "--out", "flows.json", "--members", "members.csv")
    flows = requests_in(vnekit.folder / "flows.json")
    (cranes,) = (flow for flow in flows if flow["meta"]["class"] == "control")
    assert cranes["meta"]["users"] == ["crane-1", "crane-2", "crane-3"]
    assert (cranes["rate"], cranes["max_delay"], cranes["lifetime"]) == (450, 16, 960)
    with open(vnekit.folder / "members.csv", encoding="utf-8-sig", newline="") as file:
        members = list(csv.DictReader(file))
    assert len(members) == 12
    assert {row["flow"] for row in members if row["class"] == "control"} == {cranes["id"]}

    summary = json.loads(vnekit("run", "flows.json", "--out", "result.json", "--json").stdout)
    assert summary["accepted"] == len(flows) == 6
    vnekit("verify", "flows.json", "result.json")


def test_flows_written_without_a_network_can_be_taken_to_one(vnekit):
    assert "--requests flows.csv" in vnekit(*AGGREGATE, "--out", "flows.json").stderr
    vnekit(*AGGREGATE, "--out", "flows.csv")
    summary = json.loads(vnekit("run", "core.json", "--requests", "flows.csv", "--json").stdout)
    assert summary["accepted"] == 6


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_saved_by_a_european_spreadsheet_gives_the_same_flows(vnekit, encoding):
    vnekit(*AGGREGATE, "--out", "clean.json")
    streams = vnekit.folder / "streams.csv"
    text = streams.read_text(encoding="utf-8").replace(",", ";").replace(".", ",")
    streams.write_bytes(f"Streams\n\n{text};;;\n".replace("\n", "\r\n").encode(encoding))
    vnekit(*AGGREGATE, "--out", "saved.json")
    assert requests_in(vnekit.folder / "saved.json") == requests_in(vnekit.folder / "clean.json")


def test_an_input_is_never_overwritten(vnekit):
    before = (vnekit.folder / "streams.csv").read_bytes()
    assert "is an input" in vnekit(*AGGREGATE, "--members", "./streams.csv", status=2).stderr
    assert (vnekit.folder / "streams.csv").read_bytes() == before

import copy
import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import vnekit


def test_placing_takes_and_releasing_gives_back(line, pair):
    ledger = vnekit.Ledger(line)
    assert ledger.place(pair).cost == 115
    assert ledger.live == ["pair"]
    assert ledger.free_capacity("cpu") == {"a": 5, "b": 5, "c": 20}
    assert ledger.free_bandwidth()["c", "b"] == 5
    graph = ledger.to_networkx()
    assert (graph.nodes["c"]["cpu"], graph.edges["a", "b"]["bandwidth"]) == (20, 75)
    refused = ledger.place(dataclasses.replace(pair, id="second"))
    assert (refused.accepted, refused.cause) == (False, "capacity")
    ledger.release("pair")
    assert ledger.free_capacity("cpu") == {"a": 50, "b": 5, "c": 40}


def test_a_request_is_placed_once_and_released_once_in_its_own_ledger(line, pair):
    ledger = vnekit.Ledger(line)
    ledger.place(pair)
    with pytest.raises(vnekit.InputError, match="release it first"):
        ledger.place(pair)
    with pytest.raises(vnekit.InputError, match="holds nothing"):
        vnekit.Ledger(line).release(pair)
    ledger.release(pair)
    with pytest.raises(vnekit.InputError, match="holds nothing"):
        ledger.release(pair)


@pytest.mark.parametrize(
    "placement",
    [
        {},
        {"hosts": {"web": "a", "db": "c"}, "paths": [["a", "c"]]},
        {"hosts": {"web": "c", "db": "a"}, "paths": [["c", "b", "a"]]},
        {"hosts": {"web": 0, "db": "z", "more": "b"}, "paths": 5},
    ],
)
def test_a_wrong_placement_takes_nothing(line, pair, placement):
    ledger = vnekit.Ledger(line)
    assert ledger.commit(pair, placement).cause == "invalid"
    assert ledger.free_capacity("cpu") == {"a": 50, "b": 5, "c": 40}


def test_a_request_for_another_substrate_is_refused(line):
    with pytest.raises(vnekit.InputError, match="unknown substrate node"):
        vnekit.Ledger(line).place(vnekit.generate("flows").requests[0])


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_a_copy_is_independent(line, pair, clone):
    ledger = vnekit.Ledger(line)
    ledger.place(pair)
    twin = clone(ledger)
    assert twin.free_bandwidth() == ledger.free_bandwidth()
    twin.release(pair)
    assert (twin.free_capacity("cpu")["a"], ledger.free_capacity("cpu")["a"]) == (50, 5)


def test_threads_that_share_a_ledger_leave_it_as_it_was(crowded):
    ledger = vnekit.Ledger(crowded.substrate)
    before = ledger.free_bandwidth()

    def visit(request):
        accepted = ledger.place(request).accepted
        if accepted:
            ledger.release(request)
        return accepted

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(visit, crowded.requests)) > 20
    assert ledger.free_bandwidth() == before


def test_an_embedding_checks_each_step(line, pair):
    embedding = vnekit.Embedding(pair, vnekit.Ledger(line))
    assert embedding.candidates("db") == ["a", "c"]
    assert not embedding.assign("db", "b")
    assert embedding.assign("db", "a")
    assert embedding.why_no_host("web").cause == "capacity"
    for misuse, message in [
        (embedding.placement, "no host yet"),
        (lambda: embedding.assign("db", "c"), "already has a host"),
        (lambda: embedding.assign("wab", "c"), "unknown virtual node"),
        (lambda: embedding.assign("web", "z"), "unknown substrate node"),
        (lambda: embedding.assign("web", "c", [1]), "each of the 2 links"),
        (lambda: embedding.assign("web", "c", [1, -1]), "each of the 2 links"),
    ]:
        with pytest.raises(vnekit.InputError, match=message):
            misuse()
    embedding.undo()
    with pytest.raises(vnekit.InputError, match="no assignment"):
        embedding.undo()
    assert embedding.assign("db", "c")
    assert embedding.assign("web", "a", [1, 1])
    assert embedding.placement()["paths"] == [["a", "b", "c"]]


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy])
def test_a_copy_of_an_embedding_goes_its_own_way(line, pair, clone):
    embedding = vnekit.Embedding(pair, vnekit.Ledger(line))
    embedding.assign("web", "a")
    twin = clone(embedding)
    embedding.undo()
    assert embedding.candidates("db") == ["a", "c"]
    del embedding
    assert twin.assign("db", "c")
    assert twin.placement()["hosts"] == {"web": "a", "db": "c"}

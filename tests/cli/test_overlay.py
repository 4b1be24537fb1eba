import json

import pytest


def planned(vnekit, *arguments):
    example = vnekit.root / "examples/company.json"
    vnekit("plan", example, *arguments, "--out", "plan.json")
    vnekit("verify", example, "plan.json")
    return json.loads((vnekit.folder / "plan.json").read_text())


def test_the_example_has_a_proved_plan_with_its_costs_split(vnekit):
    plan = planned(vnekit)
    assert plan["summary"]["status"] == "optimal"
    for decision in plan["decisions"]:
        assert len(decision["breakdown"]) == 4
        assert sum(decision["breakdown"].values()) == pytest.approx(decision["cost"])


def test_the_benchmark_costs_more_than_the_optimum(vnekit):
    benchmark = planned(vnekit, "--solver", "two-step", "--param", "routers=1")["summary"]
    assert benchmark["status"] == "feasible"
    assert benchmark["cost"] > planned(vnekit, "--solver", "exact")["summary"]["cost"]


def test_status_and_bound_refer_to_the_balance_objective(vnekit):
    summary = planned(vnekit, "--solver", "two-step", "--objective", "balance")["summary"]
    assert 0 < summary["objective_value"] < 1
    best = planned(vnekit, "--objective", "balance", "--param", "effort=1")["summary"]
    assert 0 < best["objective_bound"] <= best["objective_value"] <= summary["objective_value"]
    assert best.get("lower_bound") is None


def test_the_model_is_exported(vnekit):
    example = vnekit.root / "examples/company.json"
    vnekit("plan", example, "--export-model", "model.mps")
    assert (vnekit.folder / "model.mps").read_text().splitlines()[-1] == "ENDATA"

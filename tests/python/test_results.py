import dataclasses
import json
import pickle
import subprocess
import sys

import pytest

import vnekit


def test_python_and_the_command_decide_alike(crowded, tmp_path):
    crowded.save(tmp_path / "in.json")
    command = [sys.executable, "-m", "vnekit", "run", tmp_path / "in.json", "--solver", "grc"]
    subprocess.run([*command, "--out", tmp_path / "out.json"], check=True, capture_output=True)
    result = vnekit.run(vnekit.load(tmp_path / "in.json"), "grc")
    assert 0 < result.summary.accepted < 60
    theirs = json.loads((tmp_path / "out.json").read_text())
    assert json.loads(result.to_json())["decisions"] == theirs["decisions"]


def test_the_command_keeps_its_exit_status():
    done = subprocess.run([sys.executable, "-m", "vnekit", "run", "none.json"], capture_output=True)
    assert done.returncode == 2


def test_a_plan_says_what_is_proved(tiny, line, pair):
    summary = vnekit.plan(tiny, "exact").summary
    assert (summary.status, summary.cost, summary.lower_bound) == ("optimal", 115, 115)
    twice = vnekit.Scenario(line, [pair, dataclasses.replace(pair, id="again")])
    summary = vnekit.plan(twice, "exact").summary
    assert (summary.status, summary.accepted) == ("infeasible", 1)
    assert summary.obstacle


@pytest.mark.parametrize("solve", [vnekit.run, vnekit.plan])
def test_only_overlays_take_the_balance_objective(tiny, solve):
    with pytest.raises(vnekit.InputError, match="no balance objective"):
        solve(tiny, objective="balance")


def test_a_retry_waits_for_the_end_of_its_window(line, pair):
    scenario = vnekit.Scenario(line, [pair, dataclasses.replace(pair, id="late", arrival=5)])
    assert vnekit.run(scenario).summary.accepted == 1
    assert vnekit.run(scenario, retry_window=12).decisions[1].start == 12


def test_the_bound_of_one_request_that_fits_is_what_it_earns(tiny):
    assert vnekit.bound(tiny) == vnekit.Bound(pytest.approx(900), 900, False)


def test_verify_finds_a_changed_file(tiny, tmp_path):
    path = tmp_path / "result.json"
    vnekit.run(tiny).save(path)
    assert vnekit.verify(tiny, vnekit.load_result(path, tiny)) == []
    path.write_text(path.read_text().replace('["a", "b", "c"]', '["a", "c"]'))
    assert vnekit.verify(tiny, vnekit.load_result(path, tiny))[0].request == "pair"


def test_a_table_of_a_result_for_other_requests_is_refused(tiny, line, tmp_path):
    vnekit.run(tiny, lambda *_: None).save(tmp_path / "result.json")
    with pytest.raises(vnekit.InputError, match='no request "pair"'):
        vnekit.load_result(tmp_path / "result.json", vnekit.Scenario(line)).to_pandas()


def test_a_result_is_checked_against_another_scenario_by_ids(tiny, line, pair, crowded):
    result = vnekit.run(tiny)
    backwards = vnekit.Substrate(line.nodes[::-1], line.links, **line.rules)
    assert vnekit.verify(vnekit.Scenario(backwards, [pair]), result) == []
    assert vnekit.verify(crowded, result)
    assert vnekit.verify(tiny, vnekit.run(crowded, "grc"))


def test_a_result_survives_pickling(crowded):
    result = vnekit.run(crowded, "grc")
    again = pickle.loads(pickle.dumps(result))
    assert (again.summary, again.decisions) == (result.summary, result.decisions)
    assert vnekit.verify(crowded, again) == []


def test_tables_have_a_row_for_each_request(crowded, line):
    result = vnekit.run(crowded, "grc")
    table, timeline = result.to_pandas(), result.timeline()
    assert len(table) == len(timeline) == 60
    assert table.accepted.sum() == timeline.accepted.iloc[-1] == result.summary.accepted
    assert table.cost.sum() == result.summary.cost
    assert table[~table.accepted].reason.str.len().min() > 0
    assert table.cost.dtype == timeline.revenue.dtype == float
    assert vnekit.run(vnekit.Scenario(line)).to_pandas().accepted.sum() == 0


def test_a_notebook_shows_names_as_text(tiny):
    ranking = vnekit.Ranking(lambda request, ledger: [1, 2, 3])
    ranking.name = "<script>"
    shown = vnekit.run(tiny, ranking)._repr_html_()
    assert "&lt;script&gt;: 1 of 1 accepted" in shown
    assert "<td>cost</td><td>115</td>" in shown


def test_a_report_is_one_page_of_several_results(tiny, tmp_path):
    page = vnekit.report(vnekit.run(tiny), vnekit.run(tiny, "grc"), title="Two ways")
    page.save(tmp_path / "page.html")
    assert "Two ways" in (tmp_path / "page.html").read_text()
    assert "<script" not in page._repr_html_()
    with pytest.raises(vnekit.InputError, match="at least one"):
        vnekit.report()


def test_solvers_are_listed_and_their_parameters_checked(tiny):
    assert {info.kind for info in vnekit.solvers() if info.name == "auto"} == {
        "graph",
        "flow",
        "overlay",
    }
    with pytest.raises(vnekit.InputError, match='did you mean "effort"'):
        vnekit.run(tiny, params={"efort": 1})
    with pytest.raises(TypeError, match="seed cannot be -1"):
        vnekit.run(tiny, seed=-1)

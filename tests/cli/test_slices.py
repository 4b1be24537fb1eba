import json
import signal
import subprocess
import time


def summary(vnekit, *arguments):
    return json.loads(vnekit(*arguments, "--json").stdout)


def test_the_example_has_a_proved_plan_that_shares_its_control_plane(vnekit):
    example = vnekit.root / "examples/slices.json"
    plan = summary(vnekit, "plan", example, "--solver", "exact", "--out", "plan.json")
    assert plan["status"] == "optimal"
    # Four private cu and upf each, and one amf, smf and nrf for all.
    assert plan["function_instances"] == 4 + 4 + 3
    vnekit("verify", example, "plan.json")


def test_the_model_is_written_in_both_formats(vnekit):
    example = vnekit.root / "examples/slices.json"
    for name, last_line in (("model.lp", "End"), ("model.mps", "ENDATA")):
        vnekit("plan", example, "--export-model", name)
        assert (vnekit.folder / name).read_text().splitlines()[-1] == last_line


def test_a_model_that_is_too_large_is_refused(vnekit):
    assert "--solver auto" in vnekit("plan", "wx100", "--solver", "exact", status=2).stderr


def test_ctrl_c_ends_exact_with_a_valid_plan(vnekit):
    command = [vnekit.path, "plan", "slices", "--solver", "exact", "--out", "plan.json"]
    with subprocess.Popen(command, cwd=vnekit.folder, stdout=subprocess.PIPE) as process:
        time.sleep(3)
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=120) == 0
    assert json.loads((vnekit.folder / "plan.json").read_text())["summary"]["timed_out"]
    vnekit("verify", "slices", "plan.json")


def test_the_bound_lies_between_a_run_and_what_is_offered(vnekit):
    overload = ("wx100", "--set", "substrate.nodes=20", "--set", "requests.count=60")
    bound = summary(vnekit, "bound", *overload, "--effort", "1")
    earned = summary(vnekit, "run", *overload)["timed_revenue"]
    assert earned <= bound["timed_revenue_bound"] < bound["offered"]


def test_a_batch_has_no_bound_over_time(vnekit):
    assert "never leaves" in vnekit("bound", "slices", status=2).stderr

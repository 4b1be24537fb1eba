from scenarios import summary


def test_the_example_has_a_proved_plan_that_shares_its_control_plane(vnekit):
    example = vnekit.root / "examples/slices.json"
    plan = summary(vnekit, "plan", example, "--solver", "exact", "--out", "plan.json")
    assert plan["status"] == "optimal"
    # Four private cu and upf each, and one amf, smf and nrf for all.
    assert plan["function_instances"] == 4 + 4 + 3
    vnekit("verify", example, "plan.json")

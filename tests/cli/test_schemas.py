import copy
import json
from pathlib import Path

import jsonschema
import pytest

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "tests/io/version1"


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def validator(name):
    schema = read(ROOT / f"schemas/{name}.schema.json")
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def places(value, path=()):
    """Every value outside `meta`, with its path."""
    yield path, value
    if isinstance(value, (dict, list)):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from [((*path, key), inner)] if key == "meta" else places(inner, (*path, key))


def keys_in(document):
    return {path[-1] for path, _ in places(document) if path}


def keys_declared(schema):
    return {path[-1] for path, _ in places(schema) if path[-2:-1] == ("properties",)}


def changed(document, path, value):
    document = copy.deepcopy(document)
    owner = document
    for key in path[:-1]:
        owner = owner[key]
    owner[path[-1]] = value
    return document


def test_the_samples_fit_the_schemas_and_use_every_key():
    scenario = read(SAMPLES / "scenario.json")
    results = [read(SAMPLES / "run.json"), read(SAMPLES / "plan.json")]
    validator("scenario").validate(scenario)
    for result in results:
        validator("result").validate(result)
    assert keys_declared(validator("scenario").schema) <= keys_in(scenario)
    assert keys_declared(validator("result").schema) <= keys_in(results)


def test_the_manual_names_every_key():
    manual = (ROOT / "docs/files.md").read_text(encoding="utf-8")
    keys = keys_declared(validator("scenario").schema) | keys_declared(validator("result").schema)
    assert {key for key in keys if f"`{key}`" not in manual} == set()


@pytest.mark.parametrize("command", ["run", "plan"])
def test_what_the_program_writes_fits_the_schemas(vnekit, command):
    vnekit("convert", SAMPLES / "scenario.json", "--out", "scenario.json")
    vnekit(command, "scenario.json", "--out", "result.json")
    validator("scenario").validate(read(vnekit.folder / "scenario.json"))
    result = read(vnekit.folder / "result.json")
    validator("result").validate(result)
    assert set(result["summary"]) <= keys_declared(validator("result").schema)


def test_the_program_and_the_schema_agree_on_each_field(vnekit):
    scenario = read(SAMPLES / "scenario.json")
    schema = validator("scenario")
    variants = []
    for path, value in places(scenario):
        if isinstance(value, dict):
            variants.append(changed(scenario, (*path, "surprise"), "text"))
        elif type(value) in (int, float):
            variants.append(changed(scenario, path, -1))
    for variant in variants:
        (vnekit.folder / "variant.json").write_text(json.dumps(variant), encoding="utf-8")
        vnekit("info", "variant.json", status=0 if schema.is_valid(variant) else 2)

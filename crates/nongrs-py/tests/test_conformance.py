"""The command's conformance cases, but for those about text and those that take long."""

import json

import nongrs
import pytest


def numbers(value):
    if isinstance(value, list):
        return [numbers(item) for item in value]
    if isinstance(value, dict):
        return {key: numbers(item) for key, item in value.items()}
    return int(value) if isinstance(value, str) else value


def answer(case):
    code, flags, radius = nongrs.Code(**case["code"]), case.get("args", []), case.get("radius")
    word = numbers(case.get("word"))
    match case["op"]:
        case "analyze":
            found = code.analyze("--weights" in flags, "--covering-radius" in flags)
            return {key: getattr(found, key) for key in case["expect"]}
        case "encode":
            return code.encode(word)
        case "list":
            found = code.nearest(word) if "--nearest" in flags else code.list_decode(word, radius)
            return sorted(candidate.message for candidate in found)
    batch = code.correct_batch if "--codeword" in flags else code.decode_batch
    (row,), (is_decoded,) = batch([word], radius)
    return row if is_decoded else None


@pytest.mark.parametrize("name", ["core", "families", "fields", "structure"])
def test_cases(root, name):
    lines = (root / f"crates/nongrs-cli/tests/conformance/{name}.jsonl").read_text().splitlines()
    cases = [case for case in map(json.loads, lines) if "text" not in case]
    assert len(cases) >= 30
    for case in cases:
        expected = numbers(case["expect"])
        assert answer(case) == (sorted(expected) if case["op"] == "list" else expected), case[
            "name"
        ]

"""The PDF of a schedule, read as a person at a bench would."""
import json
import re
import subprocess

import pytest


def pages_of(path):
    return subprocess.check_output(["pdftotext", "-layout", path, "-"],
                                   encoding="utf-8").split("\f")[:-1]


def test_each_machine_has_its_steps_in_order_on_pages_of_its_own(cli, tmp_path):
    cli("generate", "--tests", 200, "--setups", 30, "--density", 0.1, "-o", "many.json")
    result = cli.json("solve", "many.json", "--machines", 3, "--method", "longest", "-o", "out.pdf")
    overview, *pages = pages_of(tmp_path / "out.pdf")

    for machine in (1, 2, 3):
        own = [page for page in pages if page.lstrip().startswith(f"Machine {machine}")]
        slots = [slot for slot in result["schedule"] if slot["machine"] == machine]
        assert re.findall(r"(\S+) +(?:Setup|Test)\b", "".join(own)) == [s["name"] for s in slots]
        assert re.search(rf"Machine {machine} .* Page {pages.index(own[0]) + 2}\n", overview)
    assert "Setup, repeated" in "".join(pages)
    assert f"Page {len(pages) + 1} of {len(pages) + 1}" in pages[-1]


def test_a_suite_is_summed_up_by_file(cli, tmp_path):
    tests = [{"name": f"tests/test_{file}.py::test_{case}[x]", "duration": 1}
             for file in ("cart", "login") for case in range(100)]
    cli("solve", "-", "-o", "out.pdf", stdin=json.dumps({"tests": tests}))
    assert re.search(r"tests/test_login\.py +100 +1 min 40 s", pages_of(tmp_path / "out.pdf")[0])


@pytest.mark.parametrize("options, size", [
    (["--paper", "a4"], "(A4)"), (["--paper", "Letter"], "(letter)"), (["--scale", 2], " 2100 x ")])
def test_paper(cli, examples, tmp_path, options, size):
    cli("solve", examples / "five-tests.json", *options, "-o", "out.pdf")
    assert size in subprocess.check_output(["pdfinfo", tmp_path / "out.pdf"], text=True)


def test_unknown_paper(cli, examples):
    refusal = cli("solve", examples / "five-tests.json", "--paper", "a5", status=2).stderr
    assert "--paper takes a4 or letter, not “a5”" in refusal

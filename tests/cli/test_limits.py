"""Past each limit of docs/limits.md the refusal is clear, within a cap on memory and CPU time."""
import json
import resource
import zipfile
from pathlib import Path

import pytest
from workbooks import Raw, archive, ods, xlsx, xlsx_parts

MIB = 1 << 20


@pytest.fixture
def capped(cli):
    """Runs the program on `content`, with a small stack too."""
    # AddressSanitizer reserves terabytes, so only the plain build can have its memory capped.
    sanitized = b"__asan_init" in Path(cli.path).read_bytes()

    def cap():
        resource.setrlimit(resource.RLIMIT_STACK, (MIB, MIB))
        if not sanitized:
            resource.setrlimit(resource.RLIMIT_DATA, (1024 * MIB, 1024 * MIB))
            resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    def run(content, *options, command="solve", status=1):
        if content is not None:
            (cli.folder / "input").write_bytes(
                content if isinstance(content, bytes) else content.encode())
        done = cli(command, "input", *options, status=status, preexec_fn=cap)
        (cli.folder / "input").unlink()
        assert len(done.stderr) < 2100
        return done
    return run


def campaign(tests, setups=()):
    return json.dumps({"setups": list(setups), "tests": list(tests)})


def plain(count, prefix="t", **more):
    return [{"name": f"{prefix}{i}", "duration": 1 + i % 7, **more} for i in range(count)]


def chain(length):
    """Each needs the next, so that a walk from the first goes all the way down."""
    return [{"name": f"c{i}", "duration": 1, "requires": [f"c{i + 1}"] if i + 1 < length else []}
            for i in range(length)]


def with_sheet(xml):
    return archive({**xlsx_parts({"S": []}), "xl/worksheets/sheet1.xml": xml})


def repeated(rows, columns, text="a"):
    return Raw(f'<t:table-row t:number-rows-repeated="{rows}"><t:table-cell '
               f't:number-columns-repeated="{columns}"><x:p>{text}</x:p>'
               '</t:table-cell></t:table-row>')


TOO_MUCH = {
    "sheets": (lambda: xlsx({f"S{i}": [] for i in range(1001)}), "at most 1000 sheets"),
    "parts": (lambda: archive({f"p{i}": "" for i in range(20_001)}), "at most 20000 parts"),
    "cell": (lambda: xlsx({"S": [["a" * 1_000_001]]}), "at most 1000000 bytes"),
    "sheet depth": (lambda: with_sheet("<a>" * 100_000), "too deep or too long"),
    "attributes": (lambda: with_sheet("<a" + "".join(f' b{i}=""' for i in range(200_000)) + "/>"),
                   "too deep or too long"),
    "shared text": (lambda: xlsx({"S": [[Raw('<c t="s"><v>0</v></c>')] * 9999]},
                                 strings=[f"<t>{'a' * 900_000}</t>"]), "limit of 128 MiB"),
    "merged text": (lambda: xlsx({"S": [["a" * 900_000]] + [["", 1]] * 9999}, merges=["A1:A9999"]),
                    "limit of 128 MiB"),
    "merged cells": (lambda: xlsx({"S": [["a"]] * 9999}, merges=["A1:A9999"] * 300),
                     "at most 2000000 merged cells"),
    "repeated rows": (lambda: ods({"S": [repeated(10**12, 1)]}), "at most 500000 rows or columns"),
    "repeated cells": (lambda: ods({"S": [repeated(10**5, 10**5)]}), "20000000 filled cells"),
    "rows of all sheets": (lambda: ods({f"S{i}": [repeated(500_000, 1)] for i in range(9)}),
                           "at most 2000000 filled rows"),
    "TRX depth": (lambda: "<TestRun>" * 100_000, "XML is nested deeper than the limit of 64"),
    "TRX cases": (lambda: "<TestRun>" + '<UnitTestResult testName="a"/>' * 500_001,
                  "at most 500000 test cases"),
    "Go cases": (lambda: '{"Action":"pass","Test":"T"}\n' * 500_001, "at most 500000 test cases"),
    "durations": (lambda: json.dumps({f"t{i}": 1 for i in range(500_001)}),
                  "at most 500000 test cases"),
    "JSON depth": (lambda: "[" * 1_000_000, "column 65: the JSON is nested deeper than the limit"),
    "JSON values": (lambda: "[" + "0," * 6_000_000 + "0]", "more values than the limit of 6000000"),
    "JSON objects": (lambda: "[" + "{}," * 1_500_000 + "0]", "lists than the limit of 1500000"),
    "items": (lambda: campaign(plain(500_001)), "at most 500000 tests and setups"),
    "name": (lambda: campaign(plain(1, "x" * 10_000)), "at most 10000 bytes"),
    "duration": (lambda: campaign(plain(1, duration=1e12 + 1)), "not be above 1000000000000"),
    "overflow": (lambda: campaign(plain(1, "a", duration=1e12, weight=1e12) + plain(1)),
                 "total time × total weight (1000000000001 × 1000000000001) would overflow"),
    "closure": (lambda: campaign(chain(100_000)), "the limit of 20000000 links"),
    "rows": (lambda: "name,duration\n" + "a,1\n" * 600_000, "at most 500000 rows or columns"),
    "columns": (lambda: "name,duration" + ",a" * 600_000, "at most 500000 rows or columns"),
    "cells": (lambda: "name,duration\n" + ("1," * 1000 + "\n") * 20_001, "20000000 filled cells"),
    "requirements": (lambda: "name,duration,requires\ns,1,\n" + "".join(
        f"t{i},1,{'s;' * 1000}s\n" for i in range(20_000)), "at most 20000000 requirements"),
    "XML depth": (lambda: "<testsuite>" * 100_000, "XML is nested deeper than the limit of 64"),
    "XML cases": (lambda: "<testsuite>" + "".join(
        f'<testcase name="t{i}"/>' for i in range(500_001)), "at most 500000 test cases"),
}


@pytest.mark.parametrize("limit", TOO_MUCH)
def test_input_past_a_limit(capped, limit):
    make, message = TOO_MUCH[limit]
    done = capped(make())
    assert done.stderr.startswith("groundwork-cli: input: ") and message in done.stderr


def test_a_workbook_that_unpacks_to_too_much(capped, tmp_path):
    with zipfile.ZipFile(tmp_path / "input", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as out:
        with out.open("content.xml", "w") as part:
            for _ in range(513):
                part.write(b" " * MIB)
    assert "larger than the limit of 512 MiB" in capped(None).stderr


def test_a_folder_of_too_much(cli):
    (cli.folder / "runs").mkdir()
    for i in range(21):
        with open(cli.folder / f"runs/{i}.xml", "wb") as sparse:
            sparse.truncate(100 * MIB)
    assert "larger than the limit of 2048 MiB" in cli("solve", "runs", status=1).stderr


def test_an_endless_file(capped, tmp_path):
    (tmp_path / "input").symlink_to("/dev/zero")
    assert "larger than the limit of 128 MiB" in capped(None).stderr


@pytest.mark.parametrize("tests, options, message", [
    (4001, "--method aco", "4000"),
    (2000, "--method ip-ordering", "the limit is 1000000;"),
    (300, "--method ip-ordering -o out.lp", "the limit is 10000000;"),
    (2000, "--method ip-position", "the limit is 1000000;"),
    (2000, "--method ip-sequence", "the limit is 1000000;"),
    (1000, "--layout rows --scale 8 -o out.png", "past the limit of 32000 a side"),
])
def test_work_past_a_limit(capped, tests, options, message):
    assert message in capped(campaign(plain(tests)), *options.split()).stderr


def test_a_matrix_past_the_limit(capped):
    done = capped(campaign(plain(5000), plain(5000, "s")), "--layout", "matrix", "-o", "out.csv",
                  command="import")
    assert "at most 20000000 cells" in done.stderr


def test_a_message_quotes_only_so_much(capped):
    message = capped(campaign(plain(1, requires=["x" * 1_000_000]))).stderr
    assert "line 1, column" in message and message.endswith("no setup or test has that name\n")


def test_a_chain_of_100000_requirements_is_solved(capped):
    done = capped(campaign(plain(2, requires=["c0"]), chain(100_000)), "--json", "-o", "out.png",
                  "--time-limit", 250, status=0)
    result = json.loads(done.stdout)
    assert (result["status"], result["objective"]) == ("optimal", 100_001 + 100_003)
    assert result["schedule"][0]["name"] == "c99999"


def test_a_cycle_of_100000_requirements_is_named(capped):
    setups = chain(100_000)
    setups[-1]["requires"] = ["c0"]
    assert "form a cycle: “c0” → “c1”" in capped(campaign(plain(1), setups)).stderr

"""groundwork-cli study."""
import csv
import re

from interrupting import interrupt

VARIANTS = 13


def read_rows(cli):
    return list(csv.DictReader((cli.folder / "study.csv").read_text().splitlines()))


def test_smallest_size(cli):
    printed = cli("study", "--max-tests", 5, "--seed", 4, "-o", "study.csv").stdout
    rows = read_rows(cli)
    assert len(rows) == 3 * VARIANTS and "Runs done: 39 of 39" in printed
    for table in "Table 2", "Table 3", "Table 4", "Tables 5 to 7":
        assert table in printed
    assert [row["nodes"] for row in rows if row["variant"] == "Plain"] == ["325"] * 3

    for seed in "456":
        cli("generate", "--tests", 5, "--setups", 4, "--seed", seed, "-o", "campaign.json")
        optimum = cli.json("solve", "campaign.json")["objective"]
        exact = [row for row in rows if row["seed"] == seed and row["method"] != "aco"]
        assert len(exact) == VARIANTS - 1
        assert {(row["status"], int(row["objective"])) for row in exact} == {("optimal", optimum)}


def test_all_campaigns_under_a_short_limit(cli):
    cli("study", "--time-limit", 0.002, "-o", "study.csv")
    rows = read_rows(cli)
    assert len(rows) == 18 * VARIANTS
    assert {(int(row["tests"]), int(row["setups"])) for row in rows} == {
        (5, 4), (10, 8), (20, 18), (30, 25), (40, 35), (50, 45)}

    last = rows[-VARIANTS:]
    breadth_first = next(row for row in last if row["variant"] == "BFS")
    assert [breadth_first[key] for key in ("status", "stopped_by", "objective", "deviation")] == [
        "fallback", "time", "", ""]
    found = [row for row in last if row["objective"]]
    best = min(int(row["objective"]) for row in found)
    for row in found:
        assert abs(float(row["deviation"]) - (int(row["objective"]) / best - 1)) < 1e-6


def test_interrupt_keeps_the_runs_so_far(cli):
    printed = interrupt(cli, "study", "--time-limit", 200, "-o", "study.csv")
    done = int(re.search(r"Runs done: (\d+) of 234", printed)[1])
    assert len(read_rows(cli)) == done < 234


def test_bad_usage(cli):
    assert ".csv" in cli("study", "-o", "study.png", status=2).stderr
    assert "--max-tests" in cli("study", "--max-tests", 4, status=2).stderr
    assert "one too many" in cli("study", "campaign.json", status=2).stderr

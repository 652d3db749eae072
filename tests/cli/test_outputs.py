"""Each kind of file that solve writes, opened by another program."""
import csv
import json
import re
import subprocess
from xml.etree import ElementTree

import pytest
from PIL import Image

SETUP = "R&D <b>; x\\"
CAMPAIGN = {
    "name": "</svg><script>&", "unit": "min",
    "setups": [{"name": SETUP, "duration": 1.5}],
    "tests": [{"name": "=1+1", "duration": 1234.25, "weight": 0.5, "requires": [SETUP]},
              {"name": 'say "測試",\nplease', "duration": 0.125}]}


@pytest.fixture
def solve(cli):
    def run(*options, **more):
        return cli("solve", "-", *options, stdin=json.dumps(CAMPAIGN), **more)
    return run


def read_csv(path, **dialect):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, **dialect))


def test_csv(solve, tmp_path):
    solve("-o", "out.csv")
    assert read_csv(tmp_path / "out.csv") == [
        "position,kind,name,start,end,duration,weight,requires".split(","),
        ["1", "test", 'say "測試",\nplease', "0", "0.125", "0.125", "1", ""],
        ["2", "setup", SETUP, "0.125", "1.625", "1.5", "", ""],
        ["3", "test", "'=1+1", "1.625", "1235.875", "1234.25", "0.5", "R&D <b>\\; x\\\\"]]


@pytest.mark.parametrize("name, separator", [("comma", ","), ("semicolon", ";"), ("tab", "\t")])
def test_csv_styles_read_back(cli, solve, tmp_path, name, separator):
    printed = solve("-o", "out.csv", "--separator", name, "--bom", "--decimal-comma", "--json")
    rows = read_csv(tmp_path / "out.csv", delimiter=separator)
    assert rows[0][0] == "\ufeffposition"
    assert rows[3][3:7] == ["1,625", "1235,875", "1234,25", "0,5"]
    assert cli.json("solve", "out.csv")["schedule"] == json.loads(printed.stdout)["schedule"]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "'quoted"])
def test_formulas_stay_text(cli, tmp_path, name):
    cli("solve", "-", "-o", "out.csv", stdin=json.dumps({
        "setups": [{"name": name, "duration": 1}],
        "tests": [{"name": "a", "duration": 1, "requires": [name]}]}))
    _, setup, test = read_csv(tmp_path / "out.csv")
    assert setup[2] == test[7] == "'" + name


def test_json_file_is_what_is_printed(solve, tmp_path):
    assert solve("--json", "-o", "OUT.JSON").stdout == (tmp_path / "OUT.JSON").read_text()


def test_png_is_opaque_and_scales(solve, tmp_path):
    solve("-o", "plain.png")
    solve("-o", "double.png", "--scale", 2)
    solve("-o", "machine.png", "--layout", "machine")
    plain, double, machine = (Image.open(tmp_path / f"{name}.png")
                              for name in ("plain", "double", "machine"))
    assert (plain.mode, plain.width, plain.getpixel((0, 0))) == ("RGB", 1400, (255, 255, 255))
    assert double.size == (2 * plain.width, 2 * plain.height)
    assert machine.height != plain.height and len(plain.getcolors(1 << 24)) > 50


def test_markup_in_names_adds_nothing_to_an_svg(solve, tmp_path):
    solve("-o", "out.svg")
    tags = {each.tag.split("}")[1] for each in ElementTree.parse(tmp_path / "out.svg").iter()}
    assert {"svg", "path"} <= tags and not tags & {"script", "b"}


def test_pdf_has_the_title_legend_and_names_as_text(solve, tmp_path):
    # Cairo 1.16 leaks an array when it embeds the CJK font. The unit tests cover PDF for leaks.
    solve("-o", "out.pdf", env={"ASAN_OPTIONS": "detect_leaks=0"})
    text = subprocess.check_output(["pdftotext", tmp_path / "out.pdf", "-"], encoding="utf-8")
    for part in (CAMPAIGN["name"], SETUP, "=1+1", "測試", "Setup", "min", "Proved optimal."):
        assert part in text


def test_lp(solve, tmp_path):
    solve("--method", "ip-ordering", "-o", "out.lp")
    lines = (tmp_path / "out.lp").read_text().splitlines()
    assert "Minimize" in lines and "Subject To" in lines and lines[-1] == "End"
    assert all(line.startswith("\\") for line in lines if "please" in line or "=1+1" in line)


def test_the_input_is_never_replaced(cli, tmp_path):
    (tmp_path / "in.json").write_text(json.dumps(CAMPAIGN))
    (tmp_path / "link.json").symlink_to("in.json")
    assert "would replace the input" in cli("solve", "in.json", "-o", "link.json", status=2).stderr
    assert json.loads((tmp_path / "in.json").read_text()) == CAMPAIGN


@pytest.fixture(scope="module")
def german(in_locale):
    return in_locale("de_DE")


def test_people_see_decimal_commas_in_german(solve, german):
    assert " 1235,875 " in solve(env=german).stdout


def test_files_keep_decimal_points_in_german(cli, solve, german, tmp_path):
    def write_all(env):
        solve("--method", "ip-ordering", "--time-limit", "99.5", "-o", "out.csv", "-o", "out.json",
              "-o", "out.lp", env=env)
        result = json.loads((tmp_path / "out.json").read_text())
        assert 0 <= result.pop("seconds") < 100
        program = (tmp_path / "out.lp").read_text().splitlines()
        return (result, (tmp_path / "out.csv").read_text(),
                [line for line in program if not line.startswith("\\")],
                cli("import", "-", stdin=json.dumps(CAMPAIGN), env=env).stdout,
                cli("generate", "--tests", 1200, "--setups", 2, "--density", 0.25, env=env).stdout)

    assert write_all(german) == write_all({})


def test_a_race_and_a_picture_keep_decimal_points_in_german(cli, solve, german, tmp_path):
    race = cli.json("compare", "-", "--methods", "aco:rho=0.25,greedy", "-o", "race.csv",
                    stdin=json.dumps(CAMPAIGN), env=german)
    assert race["lanes"][0]["result"]["objective"] == 618.0625
    assert "618.0625" in read_csv(tmp_path / "race.csv")[-1]
    solve("-o", "out.svg", "--scale", 1.5, env=german)
    paths = [each.get("d") for each in ElementTree.parse(tmp_path / "out.svg").iter()
             if each.get("d")]
    assert any("." in path for path in paths) and not any("," in path for path in paths)


def test_a_picture_of_a_campaign_with_no_name_has_that_of_its_file(cli, tmp_path):
    (tmp_path / "nightly.groundwork.json").write_text(
        '{"tests": [{"name": "a", "duration": 1}]}')
    for command in ("solve", "compare"):
        cli(command, "nightly.groundwork.json", "-o", "out.pdf")
        text = subprocess.check_output(["pdftotext", tmp_path / "out.pdf", "-"], encoding="utf-8")
        assert text.splitlines()[0] == "nightly"


def test_generate_writes_a_table_under_a_table_s_name(cli, tmp_path):
    for name in ("made.json", "made.csv"):
        cli("generate", "--tests", 6, "--setups", 4, "-o", name)
    assert read_csv(tmp_path / "made.csv")[0][:2] == ["name", "kind"]
    assert cli.json("solve", "made.csv")["schedule"] == cli.json("solve", "made.json")["schedule"]


def test_an_lp_file_needs_an_integer_program(solve):
    assert "such as ip-ordering" in solve("-o", "out.lp", status=2).stderr


def test_the_stated_gap_is_rounded_up(cli):
    for seed in range(1, 5):
        cli("generate", "--tests", 30, "--setups", 25, "--seed", seed, "-o", "made.json")
        printed = cli("solve", "made.json", "--method", "bb-bfs", "--set", "memory=1",
                      "--time-limit", 1000, "-o", "result.json").stdout
        result = json.loads((cli.folder / "result.json").read_text())
        gap = 100 * (1 - result["lower_bound"] / result["objective"])
        assert gap <= float(re.search(r"more than (.*)% better", printed)[1]) < 1.1 * gap

"""The window under real locales: people see their own words and marks, and files do not."""
import gettext
import json

import pytest
from desktop import BUILD, wait_for, xdotool

CAMPAIGN = {"unit": "min", "setups": [{"name": "SDK", "duration": 1.2}],
            "tests": [{"name": "Login", "duration": 1, "requires": ["SDK"]}]}


@pytest.fixture
def launch_in(launch, in_locale, tmp_path):
    """Opens a small campaign under a locale."""
    def start(locale, **settings):
        (tmp_path / "campaign.json").write_text(json.dumps(CAMPAIGN))
        return launch("campaign.json", settings=settings, env={
            **in_locale(locale), "LANGUAGE": locale, "GROUNDWORK_LOCALEDIR": str(BUILD / "po")})
    return start


def translator(locale):
    return gettext.translation("groundwork", BUILD / "po", [locale]).gettext


def export_in_german(window, path):
    title = translator("de")("Export Schedule")
    window.activate("win.export-schedule")
    window.wait_for_title(title)
    window.keys("Return")
    window.choose_file(title, path)
    wait_for(path.exists, path.name)
    return path.read_text("utf-8-sig")


def width():
    return int(xdotool("getactivewindow", "getwindowgeometry").split()[-1].split("x")[0])


def test_german_has_decimal_commas_in_the_window_and_points_in_files(launch_in, tmp_path):
    window = launch_in("de_DE")
    window.text("im Mittel nach 2,2 min")
    window.press("Test hinzufügen")
    window.type("Logout\t2,5\n")
    window.text(translator("de")("In the best order it starts after %s.") % "2,2 min")

    window.save()
    saved = json.loads((tmp_path / "campaign.json").read_text())
    assert [each["duration"] for each in saved["setups"] + saved["tests"]] == [1.2, 1, 2.5]
    assert "test,Logout,2.2,4.7" in export_in_german(window, tmp_path / "out.csv")
    result = json.loads(export_in_german(window, tmp_path / "out.json"))
    assert [each["end"] for each in result["schedule"]] == [1.2, 2.2, 4.7]


@pytest.mark.parametrize("locale, headline", [
    ("de_DE", "Ergebnisse kommen im Mittel nach 2,2 min"),
    ("zh_TW", "平均 2.2 分鐘後得到結果")], ids=["de_DE", "zh_TW"])
def test_every_page_is_translated_and_fits_a_small_screen(launch_in, locale, headline):
    _ = translator(locale)
    window = launch_in(locale, **{
        "method": "aco", "race-lanes": ["aco", "bb-dfs start=none", "bb-bfs", "ip-position"]})
    window.text(headline)
    widths = {"plan": width()}

    window.press(_("Solve"), ["page tab"])
    window.text("1. " + _("Ant Colony"))
    widths["solve"] = width()

    window.press(_("Race"), ["page tab"])
    window.press(_("Start Race"))
    window.find(_("Replay Slowly"), sensitive=True)
    widths["race"] = width()
    assert max(widths.values()) <= 1024, widths

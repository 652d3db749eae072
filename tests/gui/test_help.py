import re

from desktop import wait_for

BROWSER = """[Desktop Entry]
Type=Application
Name=Browser
MimeType=text/html;
Exec=cp %f opened.html
"""


def test_help_hands_the_manual_to_the_browser(launch, tmp_path):
    (tmp_path / "data/applications").mkdir(parents=True)
    (tmp_path / "data/applications/browser.desktop").write_text(BROWSER)
    (tmp_path / "data/applications/mimeapps.list").write_text(
        "[Default Applications]\ntext/html=browser.desktop\n")
    opened = tmp_path / "opened.html"
    window = launch()
    window.find("Five Tests")
    window.keys("F1")
    wait_for(lambda: opened.exists() and opened.read_bytes().endswith(b"</html>\n"), "the browser")

    manual = opened.read_text()
    assert ">Using the window</h1>" in manual and "<table>" in manual
    assert set(re.findall(r'<img [^>]*src="(\w+)', manual)) == {"data"}
    targets = set(re.findall(r'href="#([^"]*)"', manual))
    assert "race" in targets
    assert targets - set(re.findall(r' id="([^"]*)"', manual)) == set(), "links lead nowhere"

import json


def test_the_dialog_gives_what_the_command_gives(launch, cli, tmp_path):
    settings = {"Tests": 7, "Setups": 3, "Seed": 5, "Machines": 4, "Transient Setups": 2,
                "Cleanups": 1}
    window = launch()
    window.keys("ctrl+shift+r")
    window.wait_for_title("Generate Campaign")
    for name, value in settings.items():
        window.find(name, ["spin button"]).queryValue().currentValue = value
    window.keys("alt+g")
    window.text("On 4 machines")
    window.save(tmp_path / "made.json")
    flags = (f"--{name.split()[0].lower()}={value}" for name, value in settings.items())
    assert json.loads((tmp_path / "made.json").read_text()) == json.loads(
        cli("generate", *flags).stdout)

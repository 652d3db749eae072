"""An imported campaign in a form that is short to compare."""
import json


def brief(done):
    """Each item as "name seconds weight <requirements", with ~ before an assumed duration."""
    campaign = json.loads(done.stdout)
    scale = {"ms": 0.001, "s": 1, "min": 60, "h": 3600}[campaign["unit"]]
    return [f"{item['name']} {'~' * item.get('assumed', False)}{item['duration'] * scale:g} "
            + (f"w{item.get('weight', 1):g}" if kind == "tests" else "setup")
            + "".join(f" <{name}" for name in item.get("requires", []))
            for kind in ("setups", "tests") for item in campaign[kind]]

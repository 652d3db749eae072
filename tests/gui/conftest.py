import pytest
from desktop import Window


@pytest.fixture
def launch(tmp_path):
    """Starts the program. The test fails if it has crashed or complained by the end."""
    windows = []

    def start(*arguments, kind=Window, **more):
        windows.append(kind(tmp_path, *arguments, **more))
        return windows[-1]

    yield start
    for window in windows:
        if window.process.poll() is None:
            window.kill()
        assert window.process.returncode in (0, -9), window.log.read_text()
        window.check_log()

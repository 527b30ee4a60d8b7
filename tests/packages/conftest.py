import json
import os
import subprocess
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]


@pytest.fixture
def checkout():
    return CHECKOUT


@pytest.fixture
def samples():
    return CHECKOUT / "www" / "samples"


@pytest.fixture
def command():
    """The command's JSON, or its error message."""

    def run(*words):
        words = [os.environ["COCIRCLE"], *map(str, words), "--format", "json"]
        done = subprocess.run(words, capture_output=True, text=True)
        return (
            done.stderr.split("error: ")[1].strip() if done.returncode else json.loads(done.stdout)
        )

    return run


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "ignore::cocircle.CocircleWarning")

import json
import subprocess
from pathlib import Path

import pytest

import galsed

ROOT = Path(__file__).resolve().parents[2]
REMNANT = ROOT / "resources/data/simulated-remnant"


@pytest.fixture
def command():
    """What the command line prints as JSON."""

    def run(*words):
        line = ["node", ROOT / "dist/galsed.js", *words, "--json"]
        return json.loads(subprocess.run(line, check=True, capture_output=True).stdout)

    return run


@pytest.fixture
def pwn():
    return galsed.load(ROOT / "resources/examples/pwn.galsed")


@pytest.fixture
def remnant():
    return galsed.load(REMNANT.with_suffix(".galsed"))


@pytest.fixture
def points():
    return galsed.read_data(REMNANT.with_suffix(".ecsv"))

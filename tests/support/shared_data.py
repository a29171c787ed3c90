"""Reads other people's data in place, from the folder `shared` beside the checkout."""

import csv
import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"


def shared_file(name):
    if not SHARED.is_dir():
        if os.environ.get("CI"):
            pytest.fail("the folder ../shared is absent, and CI must not pass without the tests that read it")
        pytest.skip("the folder ../shared is absent")
    return SHARED / name


def shared_rows(name):
    with shared_file(name).open() as file:
        return list(csv.DictReader(file))

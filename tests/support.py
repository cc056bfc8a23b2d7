"""Helpers that tests share."""

import contextlib
import io
import json
from pathlib import Path
from typing import NamedTuple

import pytest

from mishear.main import main

ROOT = Path(__file__).parent.parent
DATA = ROOT.parent / "shared" / "data"


def data(relative):
    """A path in the public data beside the checkout. The test is skipped where that is absent."""
    if not (DATA / relative).exists():
        pytest.skip(f"needs the public data set {relative} in ../shared/data")
    return DATA / relative


def write(folder, name, text):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


class Result(NamedTuple):
    status: int
    out: str
    err: str


def run(*arguments):
    """The command line, in this process."""
    out, err = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
    out.seek(0)
    return Result(status, out.read(), err.getvalue())


def run_json(*arguments):
    result = run(*arguments, "--json")
    assert result.status == 0, result.err
    return json.loads(result.out)

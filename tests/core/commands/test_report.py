import html
import re
import shlex
import subprocess
import sys

import pytest

from mishear.core import load
from mishear.core.project.project import Pin, Project
from support import run, write


def report(path, *arguments):
    result = run("report", *arguments, "-o", path)
    assert result.status == 0, result.err
    return path.read_text("utf-8")


def section(text, id_):
    return re.search(f'<section id="{id_}".*?</section>', text, re.S)[0]


def test_the_command_in_the_report_makes_the_same_report(tmp_path):
    ref = write(tmp_path, "the ref.txt", "it's fifty four\nwe agree\n" * 5)
    hyp = write(tmp_path, "hyp.txt", "it is 54\nwe disagree\n" * 5)
    flags = "--normalize", "english", "--keep-fillers", "--seed", "3", "--metrics", "cer", "--where", "agree"
    first = report(tmp_path / "a.html", "--ref", ref, "--hyp", f"my system={hyp}", *flags)
    command = shlex.split(html.unescape(re.search("<pre>(.*?)</pre>", first)[1]))
    assert command[:2] == ["mishear", "report"]
    assert report(tmp_path / "b.html", *command[2:-2]) == first


def test_where_narrows_the_report_and_is_named(tmp_path):
    text = report(tmp_path / "r.html", "--demo", "--where", "domain:clinic", "--title", "Clinic trial")
    assert "from 10 utterances" in text and "<code>domain:clinic</code>" in text and "<title>Clinic trial<" in text
    assert set(re.findall(r"\b([a-z]+)-\d\d</bdi>", text)) == {"clinic"}


def test_pins_come_from_the_project_and_the_flag(tmp_path):
    project = Project(load(demo=True))
    project.pins.append(Pin.of(project.analysis.system("wav2vec2"), 3))
    project.save(tmp_path / "p.mishear")
    text = report(tmp_path / "r.html", "--project", tmp_path / "p.mishear", "--pin", "home-02", "--metrics", "wer")
    assert re.findall(r"\b[a-z]+-\d\d(?=</bdi>)", section(text, "pinned")) == ["clinic-04", *["home-02"] * 3]


def test_it_needs_no_qt(tmp_path):
    code = "import sys; sys.modules['PySide6'] = None; from mishear.main import main; sys.exit(main())"
    arguments = "report", "--demo", "--metrics", "wer", "-o", tmp_path / "r.html"
    subprocess.run([sys.executable, "-c", code, *arguments], check=True, capture_output=True, cwd=tmp_path)
    assert (tmp_path / "r.html").read_text("utf-8").rstrip().endswith("</html>")


@pytest.mark.parametrize(
    ("name", "message"),
    [("none/r.html", "folder does not exist"), (".", "is a folder"), ("ref.txt", "overwrite an input")],
)
def test_a_bad_target_exits_2_and_harms_nothing(tmp_path, name, message):
    ref = write(tmp_path, "ref.txt", "hello there\n")
    result = run("report", "--ref", ref, "--hyp", ref, "-o", tmp_path / name)
    assert (result.status, message in result.err) == (2, True)
    assert (list(tmp_path.iterdir()), ref.read_text()) == ([ref], "hello there\n")

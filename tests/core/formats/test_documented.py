import re

from mishear.core.formats.loading import open_files
from mishear.core.model.inputs import FORMATS, Inputs
from support import ROOT

PAGE = (ROOT / "docs" / "formats.md").read_text(encoding="utf-8")


def test_every_format_is_documented():
    named = {name for title in re.findall(r"\*\*`.*?`\*\*", PAGE) for name in re.findall(r"[\w-]+", title)}
    assert named == set(FORMATS)


def test_each_example_is_detected_as_its_format(save, warnings):
    examples = re.findall(r"^\*\*`([\w-]+)`.*?^```\w+\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
    assert len(examples) >= 20
    for format, text in examples:
        [file] = open_files(Inputs(refs=[save("example", text)]), warnings)
        assert file.transcripts[0].format == format
    assert warnings == []

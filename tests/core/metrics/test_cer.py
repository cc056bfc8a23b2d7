import pytest

from mishear.core import analyse, score


@pytest.mark.parametrize(
    ("ref", "hyp", "settings", "errors", "characters"),
    [
        ("a cat", "acat", {}, 1, 5),
        ("abcxy", "xydef", {}, 5, 5),
        ("abcxy", "xydef", {"costs": "sclite"}, 6, 5),
        ("abcxy", "xydef", {"costs": "indel"}, 6, 5),
        ("今天 天气很好", "今天天汽很好", {}, 1, 6),
        ("a cat", "acat", {"unit": "char"}, 0, 4),
    ],
)
def test_characters_under_each_setting(ref, hyp, settings, errors, characters):
    found = score(analyse(ref, hyp, **settings).system(), ["cer"]).cer
    assert (found.errors, found.ref_words) == (errors, characters)

from hypothesis import given, strategies as st

from mishear.core import analyse
from mishear.core.report.paired_strip import paired_strip

texts = st.lists(st.sampled_from("abcd"), max_size=70).map(" ".join)


def strips(ref, old, new, **settings):
    first, second = analyse([ref], systems={"old": [old], "new": [new]}, **settings).systems.values()
    return [paired_strip(first, second, at) for at in range(len(first.sentences))]


def test_each_row_has_its_own_errors():
    (strip,) = strips("a b c d", "a x c d", "a b d e f")
    assert strip.labels == ["ref", "old", "new"]
    assert [[word and word.text for word in column.words] for column in strip.columns[:2]] == [
        ["a", "a", "a"],
        ["b", "x", "b"],
    ]
    assert [sum(column.ops[row] != "C" for column in strip.columns) for row in range(3)] == [0, 1, 3]


@given(texts, texts, texts)
def test_every_word_is_shown_once_and_in_order(ref, old, new):
    columns = [column for strip in strips(ref, old, new) for column in strip.columns]
    assert [" ".join(c.words[row].text for c in columns if c.words[row]) for row in range(3)] == [ref, old, new]


def test_right_to_left_text_is_marked():
    assert strips("שלום לך חבר", "שלום חבר", "שלום לך")[0].right_to_left

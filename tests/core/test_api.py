import pytest

from mishear.core import InputError, analyse, load, score
from support import write


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: analyse(["a b"], [None]), r"hyp\[0\] is None"),
        (lambda: analyse({"u1": float("nan")}, {"u1": "a"}), r"ref\['u1'\] is nan"),
        (lambda: analyse([["a", "b"]], ["a b"]), "not text"),
        (lambda: analyse([], []), "nothing to score"),
        (lambda: analyse("a", "b", terms=["b"]), "a file's path"),
        (lambda: analyse("a", "b", normalise="basic"), "no setting called normalise"),
        (lambda: analyse("a", "b", language="english"), "a code such as en"),
        (lambda: load(demo=True, audio="nowhere"), "no such folder"),
    ],
)
def test_bad_input_is_an_input_error(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_one_string_stands_for_a_list_of_one(tmp_path):
    assert score(analyse("hello there", "hello their", other_refs="hello their").system(), ["mrwer"]).mrwer.errors == 0
    pairs = write(tmp_path, "a.csv", "id,said,heard\n1,yes please,yes\n")
    assert score(load(pairs=pairs, ref_column="said", hyp_columns="heard").system(), ["wer"]).wer.rate == 0.5


def test_only_common_ids_can_be_scored():
    analysis = analyse({"a": "yes", "b": "no"}, {"a": "yes"}, only_common=True)
    assert score(analysis.system(), ["wer"]).wer.ref_words == 1


def test_no_sentences_have_no_score():
    scores = score(analyse("the door", "a door").system(), "wer,ace,harm", [])
    assert [scores.value(metric) for metric in ("wer", "ace", "harm")] == [None] * 3

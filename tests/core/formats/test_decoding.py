import pytest

from mishear.core import InputError

WESTERN = ["Le café est très chaud", "", "Grüße aus Köln"]


def lines(transcript):
    return [utterance.text for utterance in transcript.utterances]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_is_read_without_a_word(read, warnings, encoding, end):
    assert (lines(read("a", end.join(WESTERN).encode(encoding))), warnings) == (WESTERN, [])


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        *((encoding, WESTERN) for encoding in ("cp1252", "mac_roman", "cp850")),
        ("cp1250", ["Příliš žluťoučký kůň", "běžel přes řeku"]),
        ("cp1251", ["Сегодня утром мы пошли в магазин", "и купили свежего хлеба и молока"]),
        ("shift_jis", ["今日はとても天気がいいですね", "明日は雨が降るでしょう"]),
        ("gb18030", ["今天的天气很好，我们一起去公园散步吧", "这个问题我们明天再讨论一下"]),
    ],
)
def test_a_code_page_is_guessed_aloud(read, warnings, encoding, text):
    assert lines(read("a", "\n".join(text).encode(encoding))) == text
    assert "--encoding" in warnings[0]


def test_a_code_page_can_be_named(read, warnings):
    assert (lines(read("a", "да".encode("koi8-r"), encoding="koi8-r")), warnings) == (["да"], [])
    for name in ("klingon", "base64", "undefined"):
        with pytest.raises(InputError, match="no encoding called"):
            read("a", b"caf\xe9", encoding=name)


def test_only_line_ends_end_lines(read):
    assert len(read("a", "a\u2028b\x0cc\x85d\n").utterances) == 1


def test_damaged_utf8_is_not_taken_for_a_code_page(read):
    with pytest.raises(InputError, match="line 2: The text here is not valid UTF-8"):
        read("a", "привет мир\nпока".encode()[:-1])

"""The user's own n-gram model: counted from text, or read from ARPA."""

import gzip
import re
import zlib
from collections.abc import Callable, Iterable
from itertools import chain

import numpy as np

from mishear.core.formats.source import Source
from mishear.core.language.ngram_tables import END, START, keys_of
from mishear.core.language.sphinx import Ngrams
from mishear.core.model.problems import shorten
from mishear.core.model.progress import report, tracked

HIGHEST_ORDER = 5


def count_ngrams(sentences: Iterable[list[str]], order: int) -> tuple[list[str], list[Ngrams]]:
    """Relative frequencies, as stupid back-off uses them."""
    ids = {START: 0, END: 1}
    marked = ([START, *words, END] for words in sentences if words)
    text = np.array([ids.setdefault(word, len(ids)) for word in chain.from_iterable(marked)], np.int32)
    sentence = np.cumsum(text == 0)
    counts_here = np.full(len(text), len(text))  # at each position, how often the n-gram that starts there occurs
    orders = []
    for length in range(1, min(order, len(text)) + 1):
        report("Counting n-grams", length / order)
        starts = np.flatnonzero(sentence[: len(text) - length + 1] == sentence[length - 1 :])
        windows = np.lib.stride_tricks.sliding_window_view(text, length)[starts]
        _, first, kind, counts = np.unique(keys_of(windows), return_index=True, return_inverse=True, return_counts=True)
        orders.append(Ngrams(windows[first], counts / counts_here[starts[first]]))
        counts_here[starts] = counts[kind]
    return list(ids), orders


def train(source: Source, words_of: Callable[[str], list[str]], order: int) -> tuple[list[str], list[Ngrams]]:
    lines = tracked(_unzipped(source).lines, f"Reading {source.path.name}")
    sentences = (words_of(sentence) for line in lines for sentence in re.split(r"(?<=\w{3}[.?!])\s+", line))
    vocabulary, orders = count_ngrams(sentences, order)
    if len(vocabulary) < 4:
        raise source.error("There are too few words here to train on.", "Give plain text, one sentence a line.")
    return vocabulary, orders


def read_arpa(source: Source) -> tuple[list[str], list[Ngrams]]:
    """Back-off weights are not used: ACE backs off by a constant."""
    ids: dict[str, int] = {}
    orders: list[tuple[list[int], list[float]]] = []
    length, ended = 0, False
    for number, line in enumerate(tracked(_unzipped(source).lines, f"Reading {source.path.name}"), 1):
        parts = line.split()
        if line.startswith("\\"):
            section = re.fullmatch(r"\\(\d)-grams:", parts[0])
            length = len(orders) + 1 if section and int(section[1]) == len(orders) + 1 <= HIGHEST_ORDER else 0
            orders += [([], [])] * bool(length)
            ended = parts[0] == "\\end\\"
        elif parts and length:
            if len(parts) not in (length + 1, length + 2):
                problem = f"“{shorten(line)}” is not a {length}-gram."
                raise source.error(problem, "Write a log probability, then the words.", number)
            orders[-1][0].extend(ids.setdefault(word, len(ids)) for word in parts[1 : length + 1])
            orders[-1][1].append(min(0, source.number(parts[0].replace("-inf", "-99"), "log probability", number)))
    if len(ids) < 2 or not ended:
        problem = "This ARPA model is cut short." if ids else "This is not an ARPA model."
        raise source.error(problem, "It needs \\1-grams: and \\end\\ lines. For plain text, use --lm-text.")
    words = list(ids)
    if all(word.isupper() or not word.isalpha() for word in words):  # as LibriSpeech's models are
        words = [word.lower() for word in words]
    return words, [
        Ngrams(np.array(flat, np.int32).reshape(-1, length), 10 ** np.array(logs).clip(min=-30))
        for length, (flat, logs) in enumerate(orders, 1)
    ]


def _unzipped(source: Source) -> Source:
    if source.data.startswith(b"\x1f\x8b"):
        try:
            source.data = gzip.decompress(source.data)  # type: ignore[assignment]
        except (OSError, EOFError, zlib.error):
            raise source.error("This gzip file is damaged.", "Download or compress it again.") from None
    return source

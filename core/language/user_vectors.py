"""The user's word2vec or fastText vectors, read by gensim once and memory-mapped from then on."""

import gzip
import re
from pathlib import Path

import numpy as np

from mishear.core.language.cache import Arrays, cached_arrays, pack_words, unpack_words
from mishear.core.language.vectors import WordVectors
from mishear.core.model.problems import InputError
from mishear.core.model.progress import report

_FASTTEXT_MAGIC = (793712314).to_bytes(4, "little")


def load_vectors(path: Path, language: str) -> WordVectors:
    arrays = cached_arrays("vectors1", [path], lambda: _convert(path))
    return WordVectors(unpack_words(arrays["words"]), arrays["table"], language)


def _convert(path: Path) -> Arrays:
    report(f"Reading {path.name}")
    from gensim.models import KeyedVectors
    from gensim.models.fasttext import load_facebook_vectors

    try:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rb") as file:
            head = file.read(1 << 14)
        if head.startswith(_FASTTEXT_MAGIC):
            vectors = load_facebook_vectors(str(path.resolve()))
        else:
            first, _, rest = head.partition(b"\n")
            has_header = re.fullmatch(rb"\d+ \d+\s*", first) is not None
            is_binary = has_header and not re.match(rb"\S+(?: -?\d[\d.eE+-]*){2}", rest)
            vectors = KeyedVectors.load_word2vec_format(
                str(path.resolve()), binary=is_binary, no_header=not has_header, unicode_errors="replace"
            )
        if vectors.vector_size < 2 or not np.isfinite(vectors.vectors).all():
            raise ValueError("not vectors")
        # Words are looked up in lower case; of Paris and paris, the first listed is the more frequent.
        return {
            "words": pack_words([word.lower().replace("\n", " ") for word in vectors.index_to_key]),
            "table": vectors.vectors,
        }
    except (ValueError, EOFError, OSError, AssertionError, AttributeError, TypeError, IndexError, MemoryError):
        cure = "Use word2vec's text or binary format, or fastText's .vec or .bin. Pickled models are never opened."
        raise InputError("These word vectors cannot be read.", cure, path) from None

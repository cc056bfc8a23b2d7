"""The same id, as different tools write it."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Collection

from mishear.core.formats.source import without_audio_suffix


def loosely(id_: str) -> str:
    """sclite ignores case, some tools keep the audio file's ending, and macOS and Windows spell paths apart."""
    return unicodedata.normalize("NFC", without_audio_suffix(id_).casefold().replace("\\", "/"))


def _without_folders(id_: str) -> str:
    return loosely(id_).rpartition("/")[2]


def respellings(ids: Collection[str], wanted: Collection[str]) -> dict[str, str]:
    """For each of `ids` that can only mean one of `wanted`, that one."""
    found = _matched([id_ for id_ in ids if id_ not in wanted], [id_ for id_ in wanted if id_ not in ids], loosely)
    if found or any(id_ in wanted for id_ in ids):
        return found
    # Only where nothing else matches, as a/1.wav and b/1.wav may well be two recordings.
    return _matched(ids, wanted, _without_folders)


def _matched(ids: Collection[str], wanted: Collection[str], key: Callable[[str], str]) -> dict[str, str]:
    ours, theirs = Counter(map(key, ids)), Counter(map(key, wanted))
    spellings = {key(id_): id_ for id_ in wanted}
    return {id_: spellings[short] for id_ in ids if ours[short := key(id_)] == theirs[short] == 1}

"""Keeps slow-to-build arrays on disk and maps them into memory. A cache that fails is only slower."""

import contextlib
import hashlib
import json
import mmap
import os
import tempfile
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import platformdirs

Arrays = dict[str, np.ndarray]
_HEADER_BYTES = 4096


def cache_folder() -> Path:
    return Path(os.environ.get("MISHEAR_CACHE") or platformdirs.user_cache_dir("mishear"))


def cached_arrays(kind: str, sources: Sequence[Path], build: Callable[[], Arrays]) -> Arrays:
    """`kind` must change whenever `build` would make something else from the same source files."""
    identity = repr([(str(source.resolve()), source.stat().st_size, source.stat().st_mtime_ns) for source in sources])
    path = cache_folder() / f"{kind}-{hashlib.sha256(identity.encode()).hexdigest()[:16]}.arrays"
    with contextlib.suppress(OSError, ValueError, KeyError, TypeError):
        return _read(path)
    arrays = build()
    with contextlib.suppress(OSError, ValueError):
        _write(path, arrays)
        return _read(path)
    return arrays


def _read(path: Path) -> Arrays:
    with path.open("rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    arrays = {}
    for name, (dtype, shape, offset, checksum) in json.loads(data[:_HEADER_BYTES]).items():
        arrays[name] = np.ndarray(shape, dtype, data, offset)
        # Compiled code indexes with these arrays unchecked, so damage must be caught here.
        # A table of vectors is no index, and may be gigabytes.
        if arrays[name].ndim == 1 and zlib.crc32(arrays[name].data) != checksum:
            raise ValueError("damaged")
    return arrays


def _write(path: Path, arrays: Arrays) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    handle, temporary = tempfile.mkstemp(dir=path.parent, suffix=".part")
    try:
        with os.fdopen(handle, "wb") as file:
            file.seek(_HEADER_BYTES)
            header = {}
            for name, array in arrays.items():
                data = np.ascontiguousarray(array).data
                header[name] = (array.dtype.str, array.shape, file.tell(), zlib.crc32(data))
                file.write(data)
                file.write(bytes(-file.tell() % 64))
            file.seek(0)
            file.write(json.dumps(header).encode().ljust(_HEADER_BYTES))
        Path(temporary).replace(path)
    finally:
        Path(temporary).unlink(missing_ok=True)


def pack_words(words: Sequence[str]) -> np.ndarray:
    return np.frombuffer("\n".join(words).encode(), np.uint8)


def unpack_words(packed: np.ndarray) -> list[str]:
    return packed.tobytes().decode().split("\n")

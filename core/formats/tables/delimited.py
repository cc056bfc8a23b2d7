"""CSV and TSV, with any of the usual separators."""

import csv
import re
from collections.abc import Sequence

from mishear.core.formats.source import Source
from mishear.core.formats.tables.columns import Table, known_names, with_header
from mishear.core.model.problems import counted

_SEPARATORS = "\t,;|"
_DECLARED = re.compile(r'"?sep=(.)"?\s*')
_Rows = list[tuple[int, list[str]]]


def named_columns(source: Source) -> list[str]:
    inputs = source.inputs
    return [*inputs.ref_columns, *inputs.hyp_columns, *filter(None, [inputs.id_column])]


def _headed_by(source: Source) -> tuple[int, str]:
    """The most column names that any of the first lines holds, and with which separator."""
    named = named_columns(source)
    found = [
        (known_names(cells, named) if len(cells := line.split(separator)) > 1 else 0, separator)
        for line in source.head[:6]
        for separator in _SEPARATORS
    ]
    return max(found, key=lambda entry: entry[0], default=(0, ","))


def _is_id_and_text(lines: Sequence[str]) -> bool:
    """An id with no text may have lost its tab."""
    lines = [line for line in lines[:300] if line.strip()]
    tabbed = sum(bool(re.match(r"\S+ *\t", line)) for line in lines)
    return any("\t" in line.strip() for line in lines) and tabbed + sum(len(line.split()) == 1 for line in lines) >= (
        0.75 * len(lines)
    )


def matches(source: Source) -> bool:
    if source.suffix == ".csv" or (source.suffix == ".tsv" and "\t" in source.text):
        return True
    known, separator = _headed_by(source)
    on_most_lines = sum(separator in line for line in source.head) > len(source.head) / 2
    holds_pairs = source.role is None and sum("\t" in line for line in source.head) > len(source.head) / 2
    return (known >= 2 and on_most_lines) or _is_id_and_text(source.lines) or holds_pairs


def separator_of(source: Source) -> str:
    if source.lines and (declared := _DECLARED.fullmatch(source.lines[0])):
        return declared[1]
    known, separator = _headed_by(source)
    if known >= 2:
        return separator
    if source.suffix == ".tsv" or _is_id_and_text(source.lines):
        return "\t"
    # The separator is the one that ends the first cell, as an id holds none.
    firsts = [found[0] for line in source.head if (found := re.search("[\t,;|]", re.sub('"[^"]*"', "", line)))]
    tabs = sum("\t" in line for line in source.head) > len(source.head) / 2
    return "\t" if tabs else max(",;|", key=firsts.count)


def read_table(source: Source) -> Table:
    separator = separator_of(source)
    try:
        rows = _quoted_rows(source, separator)
        # Most TSV is written with no quoting, and then a quotation that spans lines must not swallow them.
        if separator == "\t" and any("\n" in cell and "\t" in cell for _, cells in rows for cell in cells):
            raise csv.Error(0)
    except csv.Error as error:
        if separator != "\t":
            cure = 'Close the cell with ", and write any " inside it twice.'
            raise source.error("A quoted cell that starts here is not closed properly.", cure, error.args[0]) from None
        rows = _bare_rows(source, separator)
    rows = [(line, [cell.strip() for cell in cells]) for line, cells in rows]
    rows = [row for row in rows if any(row[1]) and not (row[0] == 1 and _DECLARED.fullmatch(source.lines[0]))]
    return headed(source, rows)


def headed(source: Source, rows: _Rows) -> Table:
    table, above = with_header(rows, named_columns(source))
    if above:
        source.warn(f"{counted(above, 'row')} above the header taken as a title.")
    return table


def _bare_rows(source: Source, separator: str) -> _Rows:
    return [(number, line.split(separator)) for number, line in enumerate(source.lines, 1)]


def _quoted_rows(source: Source, separator: str) -> _Rows:
    """Raises csv.Error with the line on which the broken row starts."""
    if '"' not in source.text:
        return _bare_rows(source, separator)
    csv.field_size_limit(1 << 30)
    # Spaces after a closing quote are padding, but the strict reader refuses them.
    lines = (line.rstrip(" ") + "\n" for line in source.lines)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append((line, cells))
            line = reader.line_num + 1
    except csv.Error:
        raise csv.Error(line) from None
    return rows

"""Excel workbooks."""

import datetime
import io
import re
import warnings
from typing import Any

from mishear.core.formats.source import Source
from mishear.core.formats.tables.columns import Table, with_header
from mishear.core.formats.tables.delimited import headed, named_columns
from mishear.core.model.problems import examples


def matches(source: Source) -> bool:
    return source.data.startswith(b"PK\x03\x04") and (source.suffix == ".xlsx" or b"xl/workbook" in source.data)


def read_table(source: Source) -> Table:
    """The first sheet that has a header."""
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which play no part here
            workbook = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
            sheets = {sheet.title: rows for sheet in workbook.worksheets if (rows := _rows(sheet))}
    except Exception:  # a damaged workbook fails in the zip, XML or cell reader, each in its own way
        raise source.error("This workbook is damaged.", "Save it again, as .xlsx or CSV.") from None
    if not sheets:
        return Table(None, [])
    with_headers = (title for title, rows in sheets.items() if with_header(rows, named_columns(source))[0].header)
    title = next(with_headers, next(iter(sheets)))
    if len(sheets) > 1:
        source.warn(f"Read the sheet {title}, and not {examples([other for other in sheets if other != title])}.")
    return headed(source, sheets[title])


def _rows(sheet: Any) -> list[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # some writers state them wrongly
    rows = ((number, [_shown(cell) for cell in cells]) for number, cells in enumerate(sheet.iter_rows(), 1))
    return [row for row in rows if any(row[1])]


def _shown(cell: Any) -> str:
    """Excel stores a typed 007 or 10% as a number with a format."""
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        if cell.number_format.endswith("%"):
            return f"{value * 100:.12g}%"
        return f"{value:.15g}".zfill(len(cell.number_format) if re.fullmatch("0+", cell.number_format) else 0)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip()

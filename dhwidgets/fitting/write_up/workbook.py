"""The write-up as an xlsx workbook, whose numbers are numbers and whose text is text."""

import io
import math
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from ...render.html import MADE_WITH
from ...render.printed import render
from ...render.spreadsheet import styled_row
from ..findings import Findings, experiment_of
from ..names import all_names
from .contents import Contents

_DPI, _SCALE = 192, 0.5  # sharp on a fine screen
_ROW_HEIGHT = 20  # pixels
_WIDTHS = (40, 14, 14, 14, 14, 24)  # in characters
_BOLD, _UNUSED = Font(bold=True), PatternFill("solid", fgColor="EEEEEE")


def _fit_to_page(sheet: Any) -> None:
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0


def _results(sheet: Any, result: Findings, contents: Contents) -> None:
    for position, width in enumerate(_WIDTHS, 1):
        sheet.column_dimensions[get_column_letter(position)].width = width

    def add(*values: object, **style: object) -> None:
        sheet.append(styled_row(sheet, values or ("",), **style))

    def paragraph(text: str) -> None:
        add(text, alignment=Alignment(wrap_text=True, vertical="top"))
        row = sheet.max_row
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=len(_WIDTHS))
        sheet.row_dimensions[row].height = 15 * max(1, math.ceil(len(text) / sum(_WIDTHS)))

    add(contents.title, font=Font(bold=True, size=14))
    paragraph(contents.subtitle)
    add(MADE_WITH, font=Font(size=8, color="666666"), alignment=Alignment(vertical="top"))
    add("Parameter", "Value", "Standard error", "95% from", "95% to", "Unit", font=_BOLD)
    for name, value in result.parameters.items():
        unit = experiment_of(result).unit_of(name)
        numbers = value, result.errors[name], *result.intervals[name]
        add(all_names()[name].label, *numbers, unit, alignment=Alignment(horizontal="left"))
    for fact in contents.beside:
        add(*fact)
    paragraph(contents.statistics)
    sections: dict[str, Sequence[str | tuple[str, str]]] = {
        "Notices": contents.notices,
        "Equation": contents.equation,
        "Held fixed": contents.held,
        "Rows that gave no point": contents.unread,
        "How the data were read": contents.reading,
    }
    for heading, lines in sections.items():
        if lines:
            add()
            add(heading, font=_BOLD)
        for line in lines:
            if isinstance(line, str):
                paragraph(line)
            else:
                add(*line)
    add()
    paragraph(contents.caption)
    row = sheet.max_row + 1
    for scene in contents.figures:
        picture = Image(io.BytesIO(render(scene, "png", _DPI)))
        picture.width, picture.height = picture.width * _SCALE, picture.height * _SCALE
        sheet.add_image(picture, f"A{row}")
        row += math.ceil(picture.height / _ROW_HEIGHT)
    sheet.sheet_view.showGridLines = False


def _data(sheet: Any, columns: dict[str, Any]) -> None:
    for position in range(1, len(columns) + 1):
        sheet.column_dimensions[get_column_letter(position)].width = 7 if position == 1 else 17
    sheet.append(
        styled_row(sheet, columns, font=_BOLD, alignment=Alignment(wrap_text=True, horizontal="right"))
    )
    for used, *row in zip(columns["used"], *(column.tolist() for column in columns.values()), strict=True):
        sheet.append(styled_row(sheet, row) if used else styled_row(sheet, row, fill=_UNUSED))
    sheet.freeze_panes, sheet.page_setup.orientation = "B2", "landscape"


def as_xlsx(result: Findings, contents: Contents) -> bytes:
    book = Workbook()
    book.remove(book.worksheets[0])
    _results(book.create_sheet("Results"), result, contents)
    _data(book.create_sheet("Data"), contents.columns.by_header)
    for sheet in book.worksheets:
        _fit_to_page(sheet)
    book.save(content := io.BytesIO())
    return content.getvalue()

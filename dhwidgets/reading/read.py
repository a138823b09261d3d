"""Reading a user's table of measurements."""

from collections.abc import Mapping
from typing import Literal, cast

import numpy as np

from ..notices import Mention, Notice, Refusal, note, warning
from . import doubts, report
from .amounts import read_amounts
from .blocks import find_blocks
from .column_units import unit_of
from .columns import LEFT_ALONE, checked_columns, column_keys, with_own_columns
from .freezing_points import to_depressions
from .header_units import MOLES
from .markup import plain
from .measurements import Measurements, Quantity
from .pick_series import pick_series, pick_sheet, salt_of
from .points import read_points
from .quantities import CONDUCTIVITIES, IN_ADDED_SALT, LABELS, returned_as
from .series import list_series
from .sources import Source, content_of, default_name, read_grids, sheets_of
from .stated_conditions import stated_conditions
from .survey import ColumnArguments, survey, with_all_questions

_AS_WATER = "the density of water at 25 °C, 997.05 kg/m³"
_MOLAR_AMOUNTS = note(
    "molar-amounts",
    "The concentrations are per litre. A fit converts them with the solution's estimated density; "
    f"the molalities as read use {_AS_WATER}.",
)
_MOLAR_VALUES = warning(
    "molar-values",
    f"Molar solubilities were converted to mol/kg with {_AS_WATER}. "
    "This is poor above about 0.2 mol/L of all salts together, and wrong for other solvents.",
)
_DILUTE = 0.2  # mol/L


def read_measurements(
    source: Source,
    *,
    columns: Mapping[str, str | None] | None = None,
    concentration: str | int | None = None,
    value: str | int | None = None,
    uncertainty: str | int | Literal[False] | None = None,
    quantity: str | None = None,
    concentration_unit: str | None = None,
    unit: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    name: str | None = None,
    salt: str | None = None,
) -> Measurements:
    r"""Read one quantity against concentration from a table.

    Columns and units are found from the headers, and any argument overrides the guess. A bad cell
    raises ValueError, and so do unclear columns: all in one message, with the `columns=` that settles them.
    A missing file raises FileNotFoundError. Rows are numbered as in the file, and a DataFrame as its CSV
    would be, with the header as row 1.

    Parameters
    ----------
    source : path, bytes, open file, str, DataFrame or dict of columns
        An xlsx workbook or delimited text, of up to 10 MB and 100,000 rows. A str with a line break
        is the table itself.
    columns : dict, optional
        Maps a header to the header that it stands for, as in {"L": "molar conductivity (S cm2/mol)"}, or
        to None to leave that column alone. The result's `columns` has the same form.
    concentration, value : str or int, optional
        The column, by header or 0-based index.
    uncertainty : str, int or False, optional
        Likewise; False reads none.
    quantity : str, optional
        "gamma", "ln_gamma", "log_gamma", "osmotic_coefficient", "freezing_point_depression", "emf",
        "solubility", "freezing_point", "conductivity", "molar_conductivity", "rate_constant",
        "ln_rate_constant" or "log_rate_constant".
    concentration_unit : str, optional
        In the file: "mol/kg", "mol/L", "eq/L", "g/kg", "g/L", "wt%" or "ppm", with any prefix such as m or
        µ, or a factor as in "1e-4 mol/L". `molality` then uses the density of water at 25 °C, and `fit`
        that of the solution. A header that says I or √m still applies.
    unit : str, optional
        Of the value in the file, such as "V", "mV", "K", "g/L", "µS/cm" or "S cm2/mol".
    sheet : str or int, optional
        A title or 0-based index. By default the first visible sheet with a recognised header.
    encoding : str, optional
        A codec such as "cp932". Unicode and the usual European code pages need none.
    decimal : "." or ",", optional
        The decimal mark. The other may then group thousands.
    name : str, optional
        A label for the series; by default the file's name.
    salt : str, optional
        Picks one series from a table of several, by formula, name or label. For a table of one, it names
        the salt, which converts I, g/L or eq/L to a molality.

    Returns
    -------
    Measurements
        With `molality` in mol/kg, and `values` and `uncertainties` in its `unit`, ready for `fit`. Its
        `report` says what was understood, and `notices` what was skipped or assumed.

    Examples
    --------
    >>> import dhwidgets as dh
    >>> data = dh.read_measurements("m (mmol/kg);E / V\n1,6077;0,6008\n3,0769;0,56825")
    >>> print(data.quantity, data.molality, data.values)
    emf [0.0016077 0.0030769] [600.8  568.25]
    >>> dh.read_measurements("c (mM),κ NaCl (µS/cm),κ KCl (µS/cm)\n1,124,147", salt="KCl").values
    array([0.0147])
    """
    if quantity is not None and quantity not in tuple(LABELS):
        raise Refusal("setting", Mention("quantity", quantity), f" is not one of {', '.join(LABELS)}.")
    if decimal not in (None, ".", ","):
        raise Refusal("setting", Mention("decimal", decimal), " is not a decimal mark. Use '.' or ','.")
    if salt is not None and not (isinstance(salt, str) and salt.strip()):
        raise Refusal("setting", Mention("salt", salt), " is not a formula, a name or a label.")
    content = content_of(source)
    if salt and sheet is None:
        sheet = pick_sheet(sheets_of(content), salt)
    blocks, title = find_blocks(read_grids(content, sheet, encoding, plain))
    own = checked_columns(columns, [key for block in blocks for key in column_keys(block)])
    every = list_series([with_own_columns(block, own) for block in blocks], title)
    series = pick_series(every, salt, value)
    table, is_one_of_several = series.table, len(every) > 1
    asked = ColumnArguments(concentration, value, uncertainty, quantity, concentration_unit, unit)
    readings, of_units = survey(series, asked), list[Notice]()
    try:
        chosen = asked.choose(series)
        amount_unit = unit_of(
            chosen.amount, "concentration", "concentration_unit", concentration_unit, of_units
        )
        value_unit = unit_of(chosen.measured, chosen.quantity, "unit", unit, of_units)
    except ValueError as first:
        raise with_all_questions(first, readings) from None
    amount, measured, quantity = chosen.amount, chosen.measured, chosen.quantity

    formula, contradictions = salt_of(series, chosen, salt, is_one_of_several)
    notices = [*table.notices, *chosen.notices, *contradictions, *doubts.of_arguments(chosen)]
    notices += of_units + doubts.of_own_columns(chosen)
    if concentration is None and (stock := doubts.of_dilution(series, chosen)):
        notices.append(stock)
    points = read_points(table, chosen, value_unit, decimal, uncertainty is not False, notices)

    others = [
        column._replace(header=column.wording)
        for column in series.columns
        if column not in (amount, *chosen.values, *chosen.spreads) and column.role != LEFT_ALONE
    ]
    headers = "; ".join(dict.fromkeys((amount.header, amount.wording, measured.header, measured.wording)))
    headers += f"; {series.label if is_one_of_several else ''}"
    stated = stated_conditions(points.rows, others, headers, table.title)
    # Beside a depression, a temperature is the freezing point itself.
    temperature = None if returned_as(quantity) == "freezing_point_depression" else stated.temperature
    notices += stated.notices
    if quantity == "freezing_point":
        points = to_depressions(points, measured, value_unit, stated.solvent, table.row_word, notices)
    amounts, scale, molality = read_amounts(points.amounts, amount, amount_unit, quantity, formula)
    is_converted = scale.endswith("/L") and not np.isnan(molality).all()
    if is_converted and quantity not in CONDUCTIVITIES:
        notices.append(_MOLAR_AMOUNTS)
    if value_unit.kind == "mol/L":
        is_dilute = scale in MOLES and (amounts + points.values).max() <= _DILUTE
        notices.append(_MOLAR_VALUES.changed(level="note") if is_dilute else _MOLAR_VALUES)
    if uncertainty is not False:
        notices += doubts.of_uncertainties(series, chosen, points, uncertainty is None)
    notices += doubts.of_values(series, chosen, points, value is None)
    notices += doubts.of_solute(series, chosen, points, molality) + doubts.of_ions(chosen)

    for array in (molality, amounts, points.values, points.uncertainties):
        if array is not None:
            array.setflags(write=False)
    file_name = default_name(source) if name is None else name
    lines = report.describe_table(series, every, file_name, len(amounts))
    lines += report.describe_columns(chosen, amount_unit, value_unit, points)
    lines += report.describe_own_columns(own)
    lines += report.describe_conditions(formula, temperature, stated.solvent)
    return Measurements(
        molality=molality,
        values=points.values,
        quantity=cast(Quantity, returned_as(quantity)),
        uncertainties=points.uncertainties,
        rows=tuple(row.number for row in points.rows),
        name=f"{file_name}: {series.label}" if is_one_of_several and name is None else file_name,
        headers=table.headers,
        columns={one.key: one.meant for one in readings},
        report="\n".join(lines),
        notices=tuple(dict.fromkeys(notices)),
        temperature=temperature,
        solvent=stated.solvent,
        amounts=amounts,
        amount_unit=scale,
        amount_is_strength=amount.meaning.strength,
        unit=report.result_unit(value_unit, quantity),
        salt=formula,
        series=tuple(one.label for one in every) if is_one_of_several else (),
        _added_salt=amount.salt if returned_as(quantity) in IN_ADDED_SALT else None,
        _left_out=tuple(sorted((*table.left_out, *points.left_out))),
    )

"""A result: named columns of equal length."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pension_core.errors import InputError, quoted, suggestion

if TYPE_CHECKING:
    import pandas as pd


def finite(series: dict[str, NDArray[Any]], *may_lack: str) -> dict[str, NDArray[Any]]:
    """The last check on results. In the series that `may_lack` a value, NaN stands for none."""
    for name, values in series.items():
        if (np.isinf(values) if name in may_lack else ~np.isfinite(values)).any():
            raise InputError(
                f"These settings and data give no finite {name.replace('_', ' ')}. Check your own "
                "data, or move the levers nearer to the preset's values."
            )
    return series


@dataclass(frozen=True, eq=False)
class Table:
    """Columns by name, as read-only arrays in the units that the page shows."""

    columns: Mapping[str, NDArray[Any]] = field(repr=False)

    def __post_init__(self) -> None:
        for values in self.columns.values():
            values.setflags(write=False)

    @staticmethod
    def from_rows(rows: Sequence[Mapping[str, object]]) -> "Table":
        return Table({name: np.array([row[name] for row in rows]) for name in rows[0]})

    def __getitem__(self, column: str) -> NDArray[Any]:
        if column not in self.columns:
            hint = suggestion(str(column), self.columns)
            raise InputError(f"There is no column {quoted(column)}.{hint}")
        return self.columns[column]

    def to_frame(self) -> "pd.DataFrame":
        """A new pandas table with the same columns."""
        import pandas as pd  # slow to import, and the dashboard has no need of it

        return pd.DataFrame(dict(self.columns), copy=True)

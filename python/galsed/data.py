"""Measurements, read by the same rules as in the app."""

import io
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import astropy.units as u
import numpy as np
from astropy.table import QTable, Table

from ._process import call, warn, without_none
from ._units import FLUX, Value, hertz, typed


@dataclass(frozen=True, eq=False)
class DataSet:
    """Flux points, bow-ties or a light curve, with the choices on how to fit them."""

    raw: dict[str, Any] = field(repr=False)

    def __repr__(self) -> str:
        rows = len(self.raw["points"]) + len(self.raw.get("bowTies", []))
        return f"<galsed.DataSet {self.raw['name']!r}, {rows} rows>"

    def table(self) -> QTable:
        """Its points as νF_ν. An error that the file lacks is NaN."""
        points = self.raw["points"]

        def column(key: str) -> Any:
            return np.array([point.get(key) for point in points], dtype=float)

        fluxes = {key: column(key) * FLUX for key in ("nufnu", "err_lo", "err_hi")}
        flags = {key: column(key) == 1 for key in ("upper_limit", "lower_limit", "masked")}
        times = {key: column(key) for key in ("mjd_min", "mjd_max", "phase_min", "phase_max")}
        given = {key: values for key, values in times.items() if np.isfinite(values).any()}
        return QTable({"nu": column("nu_hz") * u.Hz, **fluxes, **flags, **given})

    def set(
        self,
        *,
        name: str | None = None,
        scatter: float | None = None,
        assumed_error: float | None = None,
        limit_confidence: float | None = None,
        flux_scale: float | None = None,
        energy_scale: float | None = None,
        file_systematics: bool | None = None,
        likelihood_profiles: bool | None = None,
        mask: Sequence[int] | None = None,
        mask_ranges: Sequence[u.Quantity] | None = None,
        phases: tuple[float, float] | None = None,
        dates: tuple[float, float] | None = None,
        phase_bins: int | None = None,
        bin_days: float | None = None,
        sees: Sequence[str] | None = None,
        own: Sequence[str] | None = None,
        state: str | None = None,
        neutrinos: Literal["all", "e", "mu", "tau"] | None = None,
        corrected: bool | None = None,
    ) -> "DataSet":
        """A copy with these choices. Errors and scales are fractions, and `mask` counts rows from 0."""
        changes = {
            "name": name,
            "systematic": scatter,
            "assumedError": assumed_error,
            "limitConfidence": limit_confidence,
            "fluxScale": flux_scale,
            "energyScale": energy_scale,
            "fileSystematics": file_systematics,
            "ignoreProfiles": None if likelihood_profiles is None else not likelihood_profiles,
            "maskedPoints": None if mask is None else [int(row) for row in mask],
            "maskedRanges": None if mask_ranges is None else [hertz(ends).tolist() for ends in mask_ranges],
            "phases": phases,
            "dates": dates,
            "phaseBins": phase_bins,
            "binDays": bin_days,
            "sees": sees,
            "own": None if own is None else [{"address": address} for address in own],
            "state": state,
            "neutrinos": neutrinos,
            "corrected": corrected,
        }
        return DataSet(self.raw | without_none(changes))


def read_data(
    given: str | os.PathLike[str] | Table,
    *,
    source: str | None = None,
    columns: Mapping[str, str | int] | None = None,
    x_unit: Value = None,
    y_unit: Value = None,
    log: Literal["none", "x", "y", "both"] | None = None,
    distance: Value = None,
    integrated: bool | None = None,
    decimal: Literal["point", "comma"] | None = None,
    ts_threshold: float | None = None,
    band: str | None = None,
    reference: str | None = None,
    time_unit: str | None = None,
    zero_error: str | None = None,
    error_level: str | None = None,
    curvature_log: str | None = None,
    select: str | None = None,
    table: str | None = None,
) -> DataSet:
    """From a file, an astropy table, or one `source` of a catalogue.

    The other arguments are the flags of `galsed data`. Where the file leaves something open, the InputError
    names those that settle it. What was assumed or skipped comes as warnings.
    """
    options = {
        "columns": columns,
        "xUnit": None if x_unit is None else str(x_unit),
        "yUnit": None if y_unit is None else str(y_unit),
        "log": log,
        "distance": typed(distance, "distance"),
        "integrated": integrated,
        "decimal": decimal,
        "tsThreshold": ts_threshold,
        "band": band,
        "reference": reference,
        "timeUnit": time_unit,
        "zeroError": zero_error,
        "errorLevel": error_level,
        "curvatureLog": curvature_log,
        "select": select,
        "table": table,
    }
    if isinstance(given, Table):
        text = io.StringIO()
        given.write(text, format="ascii.ecsv")
        place = {"text": text.getvalue(), "name": "table"}
    else:
        place = {"path": os.path.abspath(given), "name": Path(given).stem}
    found = call("readData", None, source=source, options=without_none(options), **place)
    warn(found["notes"])
    return DataSet(found["data"])

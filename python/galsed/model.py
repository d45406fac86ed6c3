"""Models and their spectra."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import astropy.units as u
import numpy as np
from astropy.table import QTable, Table

from ._process import InputError, call, warn, without_none
from ._units import FLUX, Value, hertz, typed, unit_of


class Model:
    """A model that never changes: `set` gives a new one. `model["nebula.B"]` is a parameter or an output."""

    def __init__(self, sent: dict[str, str]):
        self._sent = sent

    @classmethod
    def from_text(cls, text: str) -> "Model":
        """From the text of a .galsed file."""
        return cls(call("read", text=text)["model"])

    @property
    def text(self) -> str:
        """The text of its .galsed file."""
        return self._sent["text"]

    def save(self, path: str | os.PathLike[str]) -> None:
        call("save", self._sent, path=os.path.abspath(path))

    @cached_property
    def _described(self) -> Any:
        return call("describe", self._sent)

    def __repr__(self) -> str:
        return f"<galsed.Model {self._described['name']!r}>"

    def __getitem__(self, address: str) -> u.Quantity:
        for row in self._described["parameters"] + self._described["outputs"]:
            if row["address"] == address:
                return row["value"] * unit_of(row["unit"])
        raise KeyError(f"{address} is no parameter or output of this model")

    @property
    def parameters(self) -> Table:
        """One row for each, in CGS. `min` and `max` bound a fit."""
        names = ["address", "value", "unit", "min", "max", "frozen", "log", "link", "label"]
        return Table(
            rows=[[row[name] for name in names] for row in self._described["parameters"]], names=names
        )

    def set(self, changes: Mapping[str, Value]) -> "Model":
        """Takes all that `--set` does: `{"nebula.B": 50 * u.uG, "nebula.SSC": "off"}`."""
        assignments = [[address, typed(value, address)] for address, value in changes.items()]
        return Model(call("set", self._sent, assignments=assignments))

    def evaluate(
        self,
        energy: u.Quantity | None = None,
        *,
        frame: Literal["obs", "src", "blob"] = "obs",
        at: u.Quantity | None = None,
        phases: tuple[float, float] | None = None,
        foreground: bool = True,
    ) -> "Spectrum":
        """At these energies, frequencies or wavelengths, or on the model's own grid.

        `at` is another age of the same source, and `phases` a range of the orbit to average over.
        """
        nu = None if energy is None else hertz(energy).ravel()
        seconds = None if at is None else u.Quantity(at).to_value(u.s)
        options = {"nu": nu, "frame": frame, "at": seconds, "phases": phases, "foreground": foreground}
        result = call("evaluate", self._sent, options=without_none(options))
        warn(result["warnings"])
        return Spectrum(self, result)

    def band_flux(self, low: u.Quantity, high: u.Quantity) -> dict[str, u.Quantity]:
        """The `energy_flux`, `photon_flux` and `luminosity` between two energies."""
        ends = sorted(float(hertz(end)) for end in (low, high))
        found = call("bandFlux", self._sent, fromHz=ends[0], toHz=ends[1])
        return {
            "energy_flux": found["energyFluxErgPerCm2S"] * FLUX,
            "photon_flux": found["photonFluxPerCm2S"] / u.cm**2 / u.s,
            "luminosity": found["luminosityErgPerS"] * u.erg / u.s,
        }

    def light_curve(self, low: u.Quantity, high: u.Quantity, phases: int | Sequence[float] = 51) -> QTable:
        """The `energy_flux` and `photon_flux` between two energies, against the orbit's `phase`."""
        ends = sorted(float(hertz(end)) for end in (low, high))
        bands = [{"fromHz": ends[0], "toHz": ends[1], "of": of} for of in ("energy", "photons")]
        given = phases if isinstance(phases, int) else [float(phase) for phase in phases]
        curve = call("lightCurve", self._sent, options={"bands": bands, "phases": given})
        energy, photons = curve["fluxes"]
        return QTable(
            {"phase": curve["phase"], "energy_flux": energy * FLUX, "photon_flux": photons / u.cm**2 / u.s}
        )


def load(path: str | os.PathLike[str]) -> Model:
    """A .galsed file, or a model that JetSeT saved. What an import changes comes as warnings."""
    found = call("read", path=os.path.abspath(path))
    warn(found["notes"])
    return Model(found["model"])


@dataclass(frozen=True, eq=False)
class Spectrum:
    """A model's νF_ν, or νL_ν outside the frame `obs`."""

    model: Model
    #: All that `galsed eval --json` prints.
    raw: dict[str, Any] = field(repr=False)

    def _spectrum(self, values: Any) -> u.Quantity:
        return values << (FLUX if self.raw["frame"] == "obs" else u.erg / u.s)

    @property
    def nu(self) -> u.Quantity:
        return self.raw["nu"] << u.Hz

    @property
    def energy(self) -> u.Quantity:
        return self.nu.to(u.TeV, u.spectral())

    @property
    def sum(self) -> u.Quantity:
        """Every photon."""
        return self._spectrum(self.raw["sum"])

    @property
    def dnde(self) -> u.Quantity:
        if self.raw["frame"] != "obs":
            raise InputError("dnde is an observed flux, so it needs the frame obs")
        return (self.sum / self.energy**2).to("cm-2 s-1 TeV-1")

    @property
    def components(self) -> dict[str, u.Quantity]:
        """By ZONE.COMPONENT, and other light by its name."""
        found = {
            f"{z['name']}.{name}": each for z in self.raw["zones"] for name, each in z["components"].items()
        }
        return {name: self._spectrum(each) for name, each in (found | self.raw.get("light", {})).items()}

    @property
    def report(self) -> dict[str, u.Quantity]:
        """The energetic report, by ZONE.ROW."""
        units = self.model._described["reportUnits"]
        rows = {
            f"{z['name']}.{name}": each for z in self.raw["zones"] for name, each in z["energetics"].items()
        }
        return {name: value * unit_of(units[name]) for name, value in rows.items()}

    @property
    def warnings(self) -> list[str]:
        return list(self.raw["warnings"])

    def table(self) -> QTable:
        table = QTable([self.nu, self.energy, self.sum], names=["nu", "energy", "sum"])
        table.add_columns(
            [np.copy(each, subok=True) for each in self.components.values()], names=list(self.components)
        )
        return table

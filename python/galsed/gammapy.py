"""A GalSED model as one of Gammapy's spectral models. Importing this also lets Gammapy read one from YAML."""

from typing import Any, ClassVar

import astropy.units as u
import numpy as np
from gammapy.modeling import Parameter, Parameters
from gammapy.modeling.models import SPECTRAL_MODEL_REGISTRY, SpectralModel

from ._process import call
from ._units import FLUX, hertz, unit_of
from .model import Model

_DNDE = u.Unit("cm-2 s-1 TeV-1")


class GalsedSpectralModel(SpectralModel):  # type: ignore[misc]
    """Its parameters are the model's, by address and in CGS, with the same ranges and frozen alike.

    A linked parameter follows its link, and is not among them.
    """

    tag: ClassVar[list[str]] = ["GalsedSpectralModel", "galsed"]

    def __init__(self, model: Model):
        self._model = model
        rows = [row for row in model._described["parameters"] if not row["link"]]
        self._units = {row["address"]: unit_of(row["unit"]) for row in rows}
        self.default_parameters = Parameters(
            [
                Parameter(
                    row["address"],
                    float(row["value"]) * unit_of(row["unit"]),
                    min=row["min"] if np.isfinite(row["min"]) else np.nan,
                    max=row["max"] if np.isfinite(row["max"]) else np.nan,
                    frozen=row["frozen"] or row["muted"],
                    interp="log" if row["log"] else "lin",
                )
                for row in rows
            ]
        )
        super().__init__()

    @property
    def model(self) -> Model:
        """The GalSED model with the present values, as after a fit."""
        now = {each.name: each.quantity.to_value(self._units[each.name]) for each in self.parameters}
        return self._model.set(
            {name: value for name, value in now.items() if value != self._model[name].value}
        )

    def evaluate(self, energy: u.Quantity, *ordered: u.Quantity, **named: u.Quantity) -> u.Quantity:
        """dN/dE. Gammapy gives arrays of values, along a last axis, when it propagates errors."""
        given = dict(zip(self._units, ordered, strict=False)) | named
        values = np.broadcast_arrays(
            *(u.Quantity(given[name]).to_value(unit) for name, unit in self._units.items())
        )
        rows = np.stack([np.ravel(each) for each in values], axis=1)
        nu, places = np.unique(hertz(energy), return_inverse=True)
        fluxes = call("flux", self._model._sent, nu=nu, free=list(self._units), values=rows, rows=len(rows))
        draws = np.arange(len(rows)).reshape(values[0].shape)
        nufnu = fluxes.reshape(len(rows), -1)[draws, places.reshape(energy.shape)] * FLUX
        return (nufnu / energy.to(u.TeV, u.spectral()) ** 2).to(_DNDE)

    def to_dict(self, full_output: bool = False) -> dict[str, Any]:
        data: dict[str, Any] = super().to_dict(full_output=True)
        data["spectral"]["galsed"] = self._model.text
        return data

    @classmethod
    def from_dict(cls, data: dict[str, Any], **_: object) -> "GalsedSpectralModel":
        saved = data.get("spectral", data)
        spectral = cls(Model.from_text(saved["galsed"]))
        for entry in saved["parameters"]:
            parameter = spectral.parameters[entry["name"]]
            parameter.quantity = u.Quantity(entry["value"], entry["unit"])
            for key in ("error", "min", "max", "frozen"):
                setattr(parameter, key, entry.get(key, getattr(parameter, key)))
        return spectral


SPECTRAL_MODEL_REGISTRY.append(GalsedSpectralModel)

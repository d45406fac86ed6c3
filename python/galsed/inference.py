"""Best fits, profile likelihoods and posteriors. Ctrl-C ends one."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import astropy.units as u
import numpy as np
from astropy.table import QTable, Table

from ._process import call, warn, without_none
from ._units import FLUX, unit_of
from .data import DataSet
from .model import Model

Data = DataSet | Sequence[DataSet]


def _run(kind: str, model: Model, data: Data, threads: int | None = None, **options: object) -> Any:
    sets = [each.raw for each in ([data] if isinstance(data, DataSet) else data)]
    request = without_none({"kind": kind, "data": sets, **options})
    return call("job", model._sent, request=request, threads=threads)


def _table(rows: list[dict[str, Any]], names: Sequence[str]) -> Table:
    """A number that is missing is NaN."""
    return Table({name: [np.nan if row.get(name) is None else row[name] for row in rows] for name in names})


@dataclass(frozen=True, eq=False)
class _Result:
    #: The result as the JavaScript library gives it.
    raw: dict[str, Any] = field(repr=False)

    @property
    def warnings(self) -> list[str]:
        return [*(self.raw.get("fit") or {}).get("warnings", []), *self.raw["warnings"]]


class Fit(_Result):
    @property
    def model(self) -> Model:
        """With the best values."""
        return Model(self.raw["model"])

    @property
    def chi2(self) -> float:
        return float(self.raw["chi2"])

    @property
    def dof(self) -> int:
        return int(self.raw["dof"])

    @property
    def converged(self) -> bool:
        return bool(self.raw["converged"])

    @property
    def parameters(self) -> Table:
        """In CGS, with one standard deviation."""
        return _table(self.raw["parameters"], ["address", "value", "error", "unit"])

    @property
    def residuals(self) -> Table:
        return _table(self.raw["residuals"], ["set", "point", "nu_hz", "model", "residual", "upper_limit"])


class Profile(_Result):
    @property
    def fit(self) -> Fit:
        return Fit(self.raw["fit"])

    @property
    def interval(self) -> u.Quantity:
        """Its two ends. One that was not asked for, or not reached, is NaN."""
        return np.array([self.raw["lower"], self.raw["upper"]], dtype=float) * unit_of(self.raw["unit"])

    @property
    def curve(self) -> Table:
        return _table(self.raw["curve"], ["value", "deltaChi2"])


class Posterior(_Result):
    @property
    def model(self) -> Model:
        """With the medians."""
        return Model(self.raw["model"])

    @property
    def fit(self) -> Fit | None:
        return Fit(self.raw["fit"]) if self.raw["fit"] else None

    @property
    def summary(self) -> Table:
        """Each parameter and derived quantity, in CGS."""
        rows = [{"name": row["address"], **row} for row in self.raw["parameters"]] + self.raw["derived"]
        return _table(
            rows, ["name", "median", "p16", "p84", "p2_5", "p97_5", "unit", "effectiveSamples", "rHat"]
        )

    @property
    def samples(self) -> QTable:
        """After the burn-in, with a column for each parameter, and `chi2`."""
        chain = self.raw["chain"]
        first = self.raw["burn"] * chain["walkers"]
        values = chain["values"].reshape(-1, len(chain["addresses"]))[first:]
        units = {row["address"]: unit_of(row["unit"]) for row in self.raw["parameters"]}
        columns = {address: values[:, i] * units[address] for i, address in enumerate(chain["addresses"])}
        return QTable(columns | {"chi2": chain["chi2"][first:]})

    @property
    def bands(self) -> QTable:
        """Percentiles of νF_ν."""
        bands = self.raw["bands"]
        fluxes = {name: bands[name] * FLUX for name in ("median", "p16", "p84", "p2_5", "p97_5")}
        return QTable({"nu": bands["nu"] * u.Hz, **fluxes})

    @property
    def log_evidence(self) -> tuple[float, float] | None:
        """ln Z and its error, from nested sampling."""
        evidence = self.raw.get("evidence")
        return (evidence["logEvidence"], evidence["error"]) if evidence else None


def fit(model: Model, data: Data, free: Sequence[str] | None = None, *, priors: bool | None = None) -> Fit:
    """Without `free`, all that is not frozen is fitted. With `priors`, normal priors count."""
    result = Fit(_run("fit", model, data, free=free, priors=priors))
    warn(result.warnings)
    return result


def profile(
    model: Model,
    data: Data,
    parameter: str,
    free: Sequence[str] | None = None,
    *,
    confidence: float | None = None,
    side: Literal["both", "lower", "upper"] | None = None,
    priors: bool | None = None,
) -> Profile:
    """An interval of one parameter, or a limit on one `side`, with the others fitted again."""
    options = {"parameter": parameter, "free": free, "confidence": confidence, "side": side, "priors": priors}
    result = Profile(_run("profile", model, data, None, **options))
    warn(result.warnings)
    return result


def sample(
    model: Model,
    data: Data,
    free: Sequence[str] | None = None,
    *,
    method: Literal["mcmc", "nested"] = "mcmc",
    steps: int | None = None,
    walkers: int | None = None,
    live_points: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
) -> Posterior:
    """Without `steps`, a chain runs until it has converged. Threads do not change the result."""
    options = {"method": method, "steps": steps, "walkers": walkers, "livePoints": live_points, "seed": seed}
    result = Posterior(_run("posterior", model, data, threads, free=free, **options))
    warn(result.warnings)
    return result

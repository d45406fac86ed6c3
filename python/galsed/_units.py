"""Between astropy's quantities and GalSED's text and CGS numbers."""

from functools import cache
from typing import Any, TypeAlias

import astropy.units as u
import numpy as np
from numpy.typing import NDArray

from ._process import InputError

#: A quantity, a number in CGS, or text such as "100 uG".
Value: TypeAlias = Any
Floats: TypeAlias = NDArray[np.float64]

FLUX = u.erg / u.cm**2 / u.s

#: GalSED spells these as astropy does, and keeps them in the model.
_KEPT = {"au", "AU", "pc", "kpc", "uG", "mG", "ms", "d", "yr", "kyr", "eV", "keV", "MeV", "GeV", "TeV", "PeV"}
_CGS = ["cm", "G", "erg", "s", "K", "deg", "Hz", "g", "cm/s", "cm2/s", "erg/s", "erg/cm3", "erg/cm2/s"]
_CGS += ["", "g cm2", "1/cm2", "1/cm3", "1/cm5"]


@cache
def unit_of(text: str) -> Any:
    first, *divisors = text.split("/")
    return u.Unit(f"{first} / ({' '.join(divisors)})" if divisors else first)


@cache
def _target(unit: Any) -> tuple[str, float] | None:
    if str(unit) in _KEPT:
        return str(unit), 1.0
    names = [name for name in _CGS if unit.is_equivalent(unit_of(name))]
    return (names[0], unit.to(unit_of(names[0]))) if names else None


def typed(value: Value, address: str) -> Any:
    """A value as GalSED takes it. GalSED itself checks that the unit suits the parameter."""
    if not isinstance(value, u.Quantity):
        return value
    target = _target(value.unit)
    if target is None or not value.isscalar:
        raise InputError(f"{address}: {value} is not one value in a unit that GalSED knows", address=address)
    name, factor = target
    number = float(value.value * factor)
    return f"{number!r} {name}" if name and np.isfinite(number) else number


@cache
def _hertz_per(unit: Any) -> float | None:
    """None for a wavelength, which is not proportional."""
    return None if unit.is_equivalent(u.cm) else float(unit.to(u.Hz, equivalencies=u.spectral()))


def hertz(values: Value) -> Floats:
    """Frequencies, energies or wavelengths. Bare numbers are refused, since they could be any of these."""
    if not isinstance(values, u.Quantity):
        raise InputError("give frequencies, energies or wavelengths with their unit, as in [1, 10] * u.TeV")
    factor = _hertz_per(values.unit)
    return np.asarray(values.to_value(u.Hz, u.spectral()) if factor is None else values.value * factor, float)

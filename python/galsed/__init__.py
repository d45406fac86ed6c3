"""GalSED's models, fits and posteriors in Python. One `galsed` process computes everything."""

from ._process import EngineError, GalsedWarning, InputError, close
from .data import DataSet, read_data
from .inference import Fit, Posterior, Profile, fit, profile, sample
from .model import Model, Spectrum, load

__all__ = [
    "DataSet",
    "EngineError",
    "Fit",
    "GalsedWarning",
    "InputError",
    "Model",
    "Posterior",
    "Profile",
    "Spectrum",
    "close",
    "fit",
    "load",
    "profile",
    "read_data",
    "sample",
]

"""Prints the seconds that Naima takes for one evaluation of the RX J1713 model, at its default precision.

The arguments are the observed frequencies in Hz. Every call has new parameters, as in a chain.
"""

import sys
import time

import astropy.units as u
import numpy as np
from naima.models import ExponentialCutoffPowerLaw, InverseCompton

energies = (np.array(sys.argv[1:], dtype=float) * u.Hz).to(u.TeV, equivalencies=u.spectral())
fields = ["CMB", ["FIR", 26.5 * u.K, 0.415 * u.eV / u.cm**3]]


def seconds(step):
    began = time.perf_counter()
    electrons = ExponentialCutoffPowerLaw((1.4e32 + 1e28 * step) / u.eV, 10 * u.TeV, 2.5 + 1e-4 * step, (50 + 0.01 * step) * u.TeV)
    InverseCompton(electrons, fields, Eemin=1 * u.TeV, Eemax=511 * u.TeV).sed(energies, 1 * u.kpc)
    return time.perf_counter() - began


print(np.median([seconds(step) for step in range(320)][20:]))

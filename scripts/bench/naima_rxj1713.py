"""Prints the mean and the median seconds of Naima's evaluations of the RX J1713 model, at its default precision.

The first argument is "electrons" or "protons", and the rest are the observed frequencies in Hz.
Every call has new parameters, as in a chain.
"""

import json
import sys
import time

import astropy.units as u
import numpy as np
from naima.models import ExponentialCutoffPowerLaw, InverseCompton, PionDecay

energies = (np.array(sys.argv[2:], dtype=float) * u.Hz).to(u.TeV, equivalencies=u.spectral())
fields = ["CMB", ["FIR", 26.5 * u.K, 0.415 * u.eV / u.cm**3]]
particles = ExponentialCutoffPowerLaw(1.4e32 / u.eV, 10 * u.TeV, 2.5, 50 * u.TeV)
# It is made once: a new PionDecay reads its table again, which takes many times as long as its spectrum.
if sys.argv[1] == "protons":
    radiator = PionDecay(particles, nh=1 / u.cm**3)
else:
    radiator = InverseCompton(particles, fields, Eemin=1 * u.TeV, Eemax=511 * u.TeV)


def seconds(step):
    began = time.perf_counter()
    particles.amplitude = (1.4e32 + 1e28 * step) / u.eV
    particles.alpha = 2.5 + 1e-4 * step
    particles.e_cutoff = (50 + 0.01 * step) * u.TeV
    radiator.sed(energies, 1 * u.kpc)
    return time.perf_counter() - began


times = [seconds(step) for step in range(320)][20:]
print(json.dumps({"seconds": np.mean(times), "median": np.median(times)}))

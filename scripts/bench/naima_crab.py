"""Prints the milliseconds that Naima takes for the Crab of source-crab.galsed at 500 frequencies, at its default precision."""

import time

import astropy.units as u
import numpy as np
from astropy.constants import c
from naima.models import ExponentialCutoffBrokenPowerLaw, InverseCompton, Synchrotron

photons = (np.geomspace(1e6, 1e30, 500) * u.Hz).to(u.eV, equivalencies=u.spectral())
seed_energies = np.geomspace(1e-7, 1e9, 100) * u.eV
limits = dict(Eemin=100 * u.MeV, Eemax=50 * u.PeV)
thermal = ["CMB", ["FIR", 70 * u.K, 0.5 * u.eV / u.cm**3], ["NIR", 5000 * u.K, 1 * u.eV / u.cm**3]]


def milliseconds(step):
    began = time.perf_counter()
    electrons = ExponentialCutoffBrokenPowerLaw(step * 3.7e36 / u.eV, 1 * u.TeV, 265 * u.GeV, 1.5, 3.233, 1863 * u.TeV, 2)
    synchrotron = Synchrotron(electrons, B=step * 125 * u.uG, **limits)
    seed = 2.25 * synchrotron.flux(seed_energies, 0 * u.cm) / (4 * np.pi * (step * 2.1 * u.pc) ** 2 * c)
    synchrotron.sed(photons, 2 * u.kpc)
    InverseCompton(electrons, [*thermal, ["SSC", seed_energies, seed]], **limits).sed(photons, 2 * u.kpc)
    return 1e3 * (time.perf_counter() - began)


print(sorted(milliseconds(1 + 0.01 * call) for call in range(3))[1])

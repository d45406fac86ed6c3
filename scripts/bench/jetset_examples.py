"""Times JetSeT on the three examples of its Galactic guide, at its defaults. Prints milliseconds as JSON."""

import contextlib
import json
import os
import statistics
import sys
import tempfile
import time

PC = 3.0856775814913674e18
CALLS = 15


def examples():
    from astropy.units import kpc
    from jetset.jet_model import GalacticBeamed, GalacticUnbeamed

    nebula = GalacticUnbeamed(emitters_distribution="bkn", distance=2 * kpc, verbose=False)
    nebula.add_EC_component("EC_CMB")
    yield "pwn", nebula, dict(R=2 * PC, B=1e-4, gmin=5e5, gmax=8e9, N=1e-8, gamma_break=1e8, p=3.2, p_1=3.8)
    protons = dict(R=1e18, B=1e-3, NH_pp=1, gmin=2, gmax=1e6, N=1e3, gamma_cut=1e4, p=2)
    for name, kind in (("hadronic-unbeamed", GalacticUnbeamed), ("hadronic-beamed", GalacticBeamed)):
        yield name, kind(emitters_type="protons", emitters_distribution="plc", distance=2 * kpc, verbose=False), protons


def median_ms(model, values):
    times = []
    for call in range(CALLS):
        step = 1 + 0.01 * call
        for name, value in values.items():
            model.set_par(name, val=value * step if name in ("B", "R", "N") else value)
        start = time.perf_counter()
        model.eval()
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times)


os.chdir(tempfile.mkdtemp())  # JetSeT makes a work folder where it runs
with contextlib.redirect_stdout(sys.stderr):
    result = {f"JetSeT {name}": median_ms(model, values) for name, model, values in examples()}
print(json.dumps(result))

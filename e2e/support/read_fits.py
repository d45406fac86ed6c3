"""Prints what Gammapy finds in the app's FITS files, as νFν in CGS. Its arguments: their folder, a frequency, a field."""

import json
import sys
from pathlib import Path

import astropy.units as u
import numpy as np
from astropy.io import fits
from astropy.table import Table
from gammapy.estimators import FluxPoints
from gammapy.modeling.models import TemplateSpectralModel

CGS = "erg cm-2 s-1"
folder, field = Path(sys.argv[1]), float(sys.argv[3])
energy = (float(sys.argv[2]) * u.Hz).to("keV", u.spectral())

for name in ("spectrum", "points", "table"):
    with fits.open(folder / f"{name}.fits") as hdus:
        hdus.verify("exception")

rows = Table.read(folder / "spectrum.fits")
spectrum = TemplateSpectralModel(energy=rows["energy"].quantity, values=rows["dnde"].quantity)
points = FluxPoints.read(folder / "points.fits")
measured = np.where(points.is_ul.data, points.e2dnde_ul.quantity, points.e2dnde.quantity) if points.has_ul else points.e2dnde.quantity

# An XSPEC table holds the photons in each bin, and the bins are equally wide in ln E.
bins = Table.read(folder / "table.fits", hdu="ENERGIES")
width = np.log(float(bins["ENERG_HI"][0]) / float(bins["ENERG_LO"][0]))
photons = TemplateSpectralModel.read_xspec_model(folder / "table.fits", param=field)(energy).value

print(
    json.dumps(
        {
            "spectrum": float((spectrum(energy) * energy**2).to_value(CGS)),
            "points": measured.to_value(CGS).ravel().tolist(),
            "table": float(photons / width * energy.to_value("erg")),
        }
    )
)

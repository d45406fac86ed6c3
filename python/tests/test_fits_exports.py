"""What GalSED writes for other programs, read by astropy and Gammapy."""

from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
from astropy.io import fits
from astropy.table import Table
from gammapy.estimators import FluxPoints
from gammapy.modeling.models import TemplateSpectralModel

ROOT = Path(__file__).resolve().parents[2]
PWN = ROOT / "resources/examples/pwn.galsed"


@pytest.mark.parametrize("name", ["sed.fits", "sed.ecsv"])
def test_a_spectrum_is_a_template(command, pwn, tmp_path, name):
    command("eval", PWN, "--out", tmp_path / name)
    table = Table.read(tmp_path / name)
    template = TemplateSpectralModel(energy=table["energy"].quantity, values=table["dnde"].quantity)
    energy = [0.1, 1, 10] * u.TeV
    assert u.allclose(template(energy), pwn.evaluate(energy).dnde, rtol=0.01)


def test_a_sweep_is_an_xspec_table(command, pwn, tmp_path):
    path = tmp_path / "table.fits"
    command("sweep", PWN, "--vary", "nebula.B=1e-5:1e-3:3:log", "--jobs", "1", "--out", path)
    with fits.open(path) as hdus:
        hdus.verify("exception")
        low, high = (hdus["ENERGIES"].data[name].astype(float) * u.keV for name in ("ENERG_LO", "ENERG_HI"))
    template = TemplateSpectralModel.read_xspec_model(path, param=1e-4)
    chosen = (low > 1 * u.keV) & (low < 10 * u.keV)
    middle = np.sqrt(low * high)[chosen]
    photons = pwn.set({"nebula.B": 1e-4}).evaluate(middle).dnde * (high - low)[chosen]
    assert np.allclose(template(middle).value, photons.to_value("cm-2 s-1"), rtol=0.01, atol=0)


def test_points_are_flux_points(command, tmp_path):
    (tmp_path / "in.csv").write_text(
        "E [TeV],flux [erg/cm2/s],err\n1,2e-12,1e-13\n3,1e-12,1e-13\n9,<5e-13,\n"
    )
    command("data", tmp_path / "in.csv", "--out", tmp_path / "points.fits")
    points = FluxPoints.read(tmp_path / "points.fits")
    assert np.allclose(points.e2dnde.quantity.to_value("erg cm-2 s-1").ravel()[:2], [2e-12, 1e-12], atol=0)
    assert points.is_ul.data.ravel().tolist() == [False, False, True]

import astropy.units as u
import numpy as np
import pytest
from astropy.table import Table
from gammapy.datasets import FluxPointsDataset, SpectrumDataset
from gammapy.estimators import FluxPoints
from gammapy.maps import MapAxis, RegionGeom
from gammapy.modeling import Fit
from gammapy.modeling.models import Models, SkyModel

import galsed
from galsed.gammapy import GalsedSpectralModel

FREE = ["nebula.electrons.N", "nebula.electrons.p_1"]


def spectral_of(model):
    spectral = GalsedSpectralModel(model)
    for parameter in spectral.parameters:
        parameter.frozen = parameter.name not in FREE
    return spectral


def start_of(model):
    return model.set({FREE[0]: 1.3 * model[FREE[0]], FREE[1]: model[FREE[1]] + 0.03})


def test_gammapy_finds_the_best_fit_that_galsed_finds(pwn):
    energy = np.geomspace(0.01, 30, 15) * u.TeV
    truth = pwn.evaluate(energy).dnde
    noisy = truth * (1 + 0.1 * np.random.default_rng(1).standard_normal(15))
    table = Table({"e_ref": energy, "dnde": noisy, "dnde_err": 0.1 * truth})
    own = galsed.fit(start_of(pwn), galsed.read_data(table), FREE)

    spectral = spectral_of(start_of(pwn))
    dataset = FluxPointsDataset(SkyModel(spectral), FluxPoints.from_table(table, sed_type="dnde"))
    result = Fit().run([dataset])
    assert result.success and result.total_stat == pytest.approx(own.chi2, abs=0.01)
    for row in own.parameters:
        found = spectral.parameters[row["address"]]
        assert abs(found.value - row["value"]) < 0.05 * row["error"]
        assert found.error == pytest.approx(row["error"], rel=0.1)
    assert u.allclose(spectral.model.evaluate(energy).dnde, spectral(energy), rtol=0.005)
    _, below, above = spectral.evaluate_error(energy[:3], n_samples=20)[:3]
    assert np.all((below / truth[:3] > 0.01) & (above / truth[:3] < 0.2))


def test_gammapy_recovers_a_model_from_counts(pwn):
    axis = MapAxis.from_energy_bounds("0.1 TeV", "30 TeV", nbin=12)
    dataset = SpectrumDataset.create(RegionGeom.create("icrs;circle(0, 0, 0.1)", axes=[axis]))
    dataset.exposure.quantity = np.full(dataset.exposure.data.shape, 1e15) * u.cm**2 * u.s
    dataset.mask_safe.data[:] = True
    dataset.edisp = None
    dataset.models = SkyModel(spectral_of(pwn), name="nebula")
    dataset.fake(random_state=2)
    spectral = spectral_of(start_of(pwn))
    dataset.models = SkyModel(spectral, name="nebula")
    assert Fit().run([dataset]).success
    for name in FREE:
        found = spectral.parameters[name]
        assert abs(found.value - pwn[name].value) < 3 * found.error < 0.5 * found.value


def test_it_is_saved_in_gammapys_yaml(pwn, tmp_path):
    spectral = spectral_of(pwn)
    spectral.parameters["nebula.B"].quantity = 30 * u.uG
    Models([SkyModel(spectral, name="nebula")]).write(tmp_path / "models.yaml")
    read = Models.read(tmp_path / "models.yaml")[0].spectral_model
    assert u.allclose(
        read([1, 1e9] * u.keV), pwn.set({"nebula.B": "30 uG"}).evaluate([1, 1e9] * u.keV).dnde, rtol=0.005
    )
    assert read.parameters.free_parameters.names == FREE

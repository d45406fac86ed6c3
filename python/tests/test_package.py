import multiprocessing
import pickle
import re
import shutil
import subprocess
import sys

import astropy.units as u
import numpy as np
import pytest
from astropy.table import QTable
from conftest import REMNANT, ROOT

import galsed

FIXTURES = ROOT / "src-main/core/engine/testing/fixtures"


def test_a_spectrum_is_that_of_the_command_line(pwn, command):
    expected = command("eval", ROOT / "resources/examples/pwn.galsed", "--set", "nebula.B=50uG")
    spectrum = pwn.set({"nebula.B": 5 * u.nT}).evaluate()
    np.testing.assert_allclose(spectrum.sum.to_value("erg cm-2 s-1"), expected["sum"], rtol=1e-9)
    assert u.isclose(
        spectrum.report["nebula.L_Sync"], expected["zones"][0]["energetics"]["L_Sync"] * u.erg / u.s
    )
    assert spectrum.table().colnames == ["nu", "energy", "sum", "nebula.Sync", "nebula.SSC", "nebula.EC_CMB"]
    assert u.isclose(pwn["nebula.B"], 100 * u.uG)


def test_energies_frequencies_and_wavelengths_agree(pwn):
    energy = [1, 1e3] * u.eV
    sums = [pwn.evaluate(energy.to(unit, u.spectral())).sum for unit in (u.TeV, u.GHz, u.nm)]
    assert u.allclose(sums[0], sums[1]) and u.allclose(sums[0], sums[2])
    with pytest.raises(galsed.InputError, match="with their unit"):
        pwn.evaluate([1, 10])


@pytest.mark.parametrize(
    ("address", "value", "expected"),
    [
        ("nebula.R", 2 * u.lyr, 2 * u.lyr),
        ("nebula.electrons.gmax", 510.99895 * u.TeV, 1e9),
        ("nebula.electrons.W", 1e41 * u.J, 1e48 * u.erg),
        ("nebula.electrons.p", np.float32(2.5), 2.5),
        ("foreground.N_H", 1e26 / u.m**2, 1e22 / u.cm**2),
        ("DL_cm", "3 kpc", 3 * u.kpc),
    ],
)
def test_a_value_keeps_its_meaning(pwn, address, value, expected):
    assert u.isclose(pwn.set({address: value})[address], expected, rtol=1e-8)


def test_errors_are_exceptions_that_name_the_cause(pwn, tmp_path):
    with pytest.raises(galsed.InputError, match="does not fit here") as caught:
        pwn.set({"nebula.B": 2 * u.pc})
    assert caught.value.address == "nebula.B"
    with pytest.raises(galsed.InputError, match="no such file"):
        galsed.load(tmp_path / "absent.galsed")
    (tmp_path / "bare.txt").write_text("1 2 0.1\n2 1 0.1\n")
    with pytest.raises(galsed.InputError, match=r"Settle it with .*x_unit"):
        galsed.read_data(tmp_path / "bare.txt")
    with pytest.warns(galsed.GalsedWarning, match="whole supernova"):
        pwn.set({"nebula.B": 40 * u.G}).evaluate([1] * u.keV)


def _peak(model):
    return model.evaluate().sum.max().value


def test_a_model_outlives_its_process_and_crosses_to_others(pwn, tmp_path, monkeypatch):
    before = _peak(pwn)
    galsed.close()
    assert _peak(pickle.loads(pickle.dumps(pwn))) == before
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map(_peak, [pwn, pwn]) == [before, before]
    monkeypatch.chdir(tmp_path)
    pwn.save("saved.galsed")
    assert galsed.load("saved.galsed").text == pwn.text


def test_ages_phases_and_light_curves():
    nebula = galsed.load(FIXTURES / "evolve-young-nebula.galsed")
    assert u.isclose(nebula["z.R"], 2.11 * u.pc, rtol=0.01)
    assert nebula.evaluate([1] * u.keV, at=500 * u.yr).report["z.R"] < 0.6 * nebula["z.R"]
    binary = galsed.load(FIXTURES / "orbit-behind.galsed")
    curve = binary.light_curve(1 * u.keV, 10 * u.keV, phases=[0.058])
    assert u.isclose(
        curve["energy_flux"][0], binary.band_flux(1 * u.keV, 10 * u.keV)["energy_flux"], rtol=0.01
    )
    assert binary.evaluate([1] * u.TeV, phases=(0.45, 0.9)).sum > binary.evaluate([1] * u.TeV).sum


def test_a_table_is_read_like_a_file():
    table = QTable({"e_ref": [1, 10] * u.TeV, "dnde": [1e-11, 1e-13] / (u.cm**2 * u.s * u.TeV)})
    table["dnde_err"] = table["dnde"] / 10
    read = galsed.read_data(table).table()
    assert u.allclose(read["nufnu"], 1e-11 * u.TeV / u.cm**2 / u.s)
    assert u.allclose(read["err_hi"], read["nufnu"] / 10)


def test_the_argument_that_a_refusal_names_settles_it(tmp_path):
    path = tmp_path / "points.csv"
    path.write_text("E [TeV],flux [erg/cm2/s],err\n1,1e-12,1.6449e-13\n# Errors are at 90% confidence.\n")
    with pytest.raises(galsed.InputError, match="Settle it with error_level"):
        galsed.read_data(path)
    with pytest.warns(galsed.GalsedWarning):
        read = galsed.read_data(path, error_level="90%").table()
    assert u.allclose(read["err_hi"], read["nufnu"] / 10, rtol=1e-4)


def test_sets_in_one_state_share_their_own_value(remnant, points):
    halves = [
        points.set(name=name, mask=range(first, 35, 2), own=["shell.B"], state="flare", limit_confidence=0.99)
        for first, name in enumerate(["odd", "even"])
    ]
    best = galsed.fit(remnant, halves, [])
    assert list(best.parameters["address"]) == ["shell.B@flare"]
    assert [each["limitConfidence"] for each in best.raw["dataUsed"]] == [0.99, 0.99]


def test_a_fit_and_a_chain_are_those_of_the_command_line(remnant, points, command):
    files = [REMNANT.with_suffix(".galsed"), "--data", REMNANT.with_suffix(".ecsv")]
    expected = command("fit", *files, "--mcmc", "--steps", "60", "--seed", "3")
    best = galsed.fit(remnant, points)
    assert best.converged and best.chi2 == pytest.approx(expected["chi2"], rel=1e-9)
    first = best.parameters[0]
    assert best.model[first["address"]].value == pytest.approx(first["value"])
    assert galsed.fit(remnant, points.set(scatter=0.2, mask=[0])).dof == best.dof - 1
    low, high = galsed.profile(best.model, points, first["address"]).interval.value
    assert low < first["value"] < high

    posterior = galsed.sample(remnant, points, steps=60, seed=3)
    median = expected["parameters"][first["address"]]["median"]
    assert posterior.summary["median"][0] == pytest.approx(median, rel=1e-9)
    assert np.median(posterior.samples[first["address"]].value) == pytest.approx(median, rel=1e-9)


def test_pip_installs_it_with_no_network_and_it_finds_its_checkout(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-deps", "--target", tmp_path]
    subprocess.run([*pip, ROOT / "python"], check=True)
    script = "import galsed, sys; print(galsed.__file__, galsed.load(sys.argv[1]))"
    words = [sys.executable, "-c", script, ROOT / "resources/examples/pwn.galsed"]
    printed = subprocess.run(words, cwd=tmp_path, check=True, capture_output=True, text=True).stdout
    assert printed.startswith(str(tmp_path)) and "<galsed.Model" in printed
    assert (tmp_path / "galsed/py.typed").exists()
    version = re.search(r'"version": "(.*)"', (ROOT / "package.json").read_text())[1]
    assert (tmp_path / f"galsed-{version}.dist-info").exists()


def test_the_manual_works_as_shown(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "resources", tmp_path / "resources")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.S)
    assert len(blocks) > 1
    exec("\n".join(blocks), {})

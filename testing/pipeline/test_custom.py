"""Typed equations do what the built-in model of the same equations does."""

import numpy as np
import pytest
from paraview import simple

from cables import crossings, pace, strip, traces
from experiments import coefficients
from readout import centres, delete_sources, read, set_kinetics
from walls import wall

BARKLEY = """# Names of our own
dE/dt = E*(1 - E)*(E - threshold)/0.025
threshold = (R + b)/a
dR/dt = E - R
a = 1.3; b = 0.19; Dr = 0
diffusivity(R) = Dr
"""
DISC = {"DiscRadius": 10, "NumberOfRings": 120, "NumberOfSectors": 64}


def typed(source, text=BARKLEY):
    return set_kinetics(source, "Custom", Equations=text)


def test_the_default_text_is_barkleys_model():
    ours = read(simple.SpiralSource(Kinetics="Custom", Size=12, Spacing=0.2), 0, 5)
    assert ours["u"] == pytest.approx(
        read(simple.SpiralSource(Size=12, Spacing=0.2), 0, 5)["u"], abs=1e-3
    )


@pytest.mark.parametrize(
    ("kind", "scheme"), [("grid", "High Order"), ("grid", "Nine Point"), ("mesh", "High Order")]
)
def test_simulations_with_a_map_and_a_second_diffusivity(kind, scheme, record):
    surface = wall(14, 0.2, kind=kind, P=lambda x, y: 1.3 + x / 100)
    options = {"Input": surface, "Scheme": scheme, "Duration": 17}
    ours = simple.SpiralSimulation(ParameterMaps=["a", "P"], **options)
    built_in = simple.SpiralSimulation(ParameterMaps=["A", "P"], **options)
    typed(ours, BARKLEY.replace("Dr = 0\n", "Dr = 0.1\n"))
    built_in.Kinetics.InhibitorDiffusivity = 0.1
    first, second = centres(ours), centres(built_in)
    record(miss=np.abs(first["xyz"] - second["xyz"]).max())
    assert np.linalg.norm(second["xyz"][-1] - second["xyz"][0]) > 0.08
    assert first["xyz"] == pytest.approx(second["xyz"], abs=3e-5)
    assert read(ours, 0, 17)["R"] == pytest.approx(read(built_in, 0, 17)["v"], abs=5e-3)


def test_coefficients_and_their_sweep():
    sweep = simple.SpiralMobilitySweep(Parameter="b", Range=[0.19, 0.18], NumberOfValues=2, **DISC)
    table, expected = read(typed(sweep)), coefficients("Barkley", B=0.18, **DISC)
    for name in ("Omega0", "Q0", "Q1", "Q2", "Gamma1", "Gamma2"):
        assert table[name][1] == pytest.approx(expected[name], abs=1e-4)


def test_the_drift_by_a_map_and_its_handover():
    surface = wall(14, 0.2, P=lambda x, y: 0.19 + x / 1000)
    options = {"Input": surface, "BoundaryDrift": 0}
    ours = typed(simple.SpiralDriftField(ParameterMaps=["b", "P"], **options))
    drift = read(simple.SpiralDriftField(ParameterMaps=["B", "P"], **options))["Drift"]
    assert read(ours)["Drift"] == pytest.approx(drift, abs=1e-4 * np.abs(drift).max())
    assert read(simple.SpiralSimulation(Input=ours), 0, 1)["E"].max() > 0.9


def test_an_error_gives_its_place_and_goes_with_the_mistake(log):
    wave = typed(simple.SpiralSource(Size=12, Spacing=0.2), BARKLEY.replace("E - R", "E - r"))
    wave.UpdatePipeline(1)
    log.one_error("line 4, column 13", '"r" is not defined')
    wave.Kinetics.Equations = BARKLEY
    assert read(wave, 0, 1)["E"].max() > 0.9
    wave.Kinetics.Equations = BARKLEY.replace("E - R", "E - R + sqrt(0.5 - R) - sqrt(0.5 - R)")
    wave.UpdatePipeline(1)
    log.one_error("blew up")


def test_rates_need_not_be_finite_outside_the_wave():
    """Rows are padded with zeros, where these are not."""
    text = "U' = log(U)*(1 - log(U))*(log(U) - (v + 0.19)/1.3)/0.025*U; v' = log(U) - v; U(0) = 1"
    assert read(typed(simple.SpiralSource(Size=11, Spacing=0.2), text), 0, 3)["U"].max() > 2.5


SQUID = """unit(t) = ms
V' = -120*m^3*h*(V - 115) - 36*n^4*(V + 12) - 0.3*(V - 10.613)
m' = warmth*(if(abs(x) < 0.01, 1 - x/2, x/(exp(x) - 1))*(1 - m) - 4*exp(-V/18)*m)
h' = warmth*(0.07*exp(-V/20)*(1 - h) - h/(exp((30 - V)/10) + 1))
n' = warmth*(0.1*if(abs(y) < 0.01, 1 - y/2, y/(exp(y) - 1))*(1 - n) - 0.125*exp(-V/80)*n)
x = (25 - V)/10; y = (10 - V)/10
warmth = 3^((18.5 - 6.3)/10)
m(0) = 0.05; h(0) = 0.6; n(0) = 0.3
peak(V) = 90; width(V) = 0.2; tip(V) = 40; tip(h) = 0.3
"""


def test_a_front_that_a_fast_gate_drives(record):
    """Hodgkin and Huxley (1952) computed 18.8 m/s for an axon with a diffusivity of 33.6."""
    wave = pace(strip(200, 0.8), "Custom", {"Equations": SQUID})
    wave.TransverseDiffusivity = 33.6
    times = np.arange(0, 10, 0.05)
    first, last = (crossings(times, v, 40)[0] for v in traces(wave, "V", [80, 160], times))
    record(velocity=80 / (last - first))
    assert 80 / (last - first) == pytest.approx(18.8, rel=0.006)


def test_a_state_file_keeps_the_lines(tmp_path):
    text = BARKLEY + '# <&>"\n'
    before = read(typed(simple.SpiralSource(Size=12, Spacing=0.2), text), 0, 1)["E"]
    simple.SaveState(str(tmp_path / "typed.pvsm"))
    delete_sources()
    simple.LoadState(str(tmp_path / "typed.pvsm"))
    (wave,) = simple.GetSources().values()
    assert wave.Kinetics.Equations == text
    assert (read(wave, 0, 1)["E"] == before).all()

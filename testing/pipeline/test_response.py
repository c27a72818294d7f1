import numpy as np
import pytest
from paraview import simple

from experiments import coefficients
from readout import read, set_kinetics

PAPER_DISC = {"DiscRadius": 12, "NumberOfRings": 240, "NumberOfSectors": 128}
COARSE = {"DiscRadius": 10, "NumberOfRings": 144, "NumberOfSectors": 96}
MEANDER = {"B": 0.05, "Epsilon": 0.02, "InhibitorDiffusivity": 0.01}


@pytest.mark.parametrize(
    ("a", "b", "diffusivity", "omega0", "q0", "q1", "q2", "gamma1"),
    [
        (1.3, 0.19, 0, 1.2751, 0.2424, 0.6413, 0.3576, 0.283),
        (1.1, 0.19, 0, 0.8107, 1.2576, -0.1024, 2.6522, -1.122),
        (0.7, 0.01, 1, 1.1511, 0.3436, 0.8552, -0.3862, 1),
    ],
)
def test_reference_table(a, b, diffusivity, omega0, q0, q1, q2, gamma1, record):
    row = coefficients("Barkley", A=a, B=b, InhibitorDiffusivity=diffusivity)
    record(**row)
    assert row["Omega0"] == pytest.approx(omega0, rel=3e-4)
    assert row["Q0"] == pytest.approx(q0, rel=1e-3)
    assert [row["Q1"], row["Q2"], row["Gamma1"]] == pytest.approx([q1, q2, gamma1], abs=0.02)
    assert row["IdentityDefect"] < 0.01
    assert row["GrowthRate"] < 0
    if diffusivity == 1:
        assert [row["Gamma1"], row["Gamma2"]] == pytest.approx([1, 0], abs=1e-9)


@pytest.mark.long
def test_refinement_converges_within_the_error_estimate(record):
    *rows, limit = (
        coefficients("Barkley", **{**PAPER_DISC, "NumberOfRings": rings})
        for rings in (120, 240, 480)
    )
    record(q1=[row["Q1"] for row in (*rows, limit)])
    for name in ("Omega0", "Q0", "Q1", "Q2", "Gamma1", "Gamma2"):
        for row in rows:
            assert abs(row[name] - limit[name]) < row[name + "Error"] < 0.05
    assert abs(rows[0]["Q1"] - limit["Q1"]) > 4 * abs(rows[1]["Q1"] - limit["Q1"])


def test_the_fields_on_the_disc_obey_the_identities():
    """By the test's own quadrature, with P Laplacian u0 from the equation itself."""
    source = simple.SpiralResponse(**PAPER_DISC)
    disc, table = read(source), read(source, 1)
    fields = {name: values[1:].reshape(240, 128, -1) for name, values in disc.items()}
    z = fields["xyz"][..., 0] + 1j * fields["xyz"][..., 1]
    area = np.abs(z) * 0.05 * 2 * np.pi / 128
    u, v = fields["u"][..., 0], fields["v"][..., 0]
    du, dv = (np.fft.ifft(1j * np.fft.fftfreq(128, 1 / 128) * np.fft.fft(x)).real for x in (u, v))
    y_u, y_v = (fields["RotationResponse_" + name][..., 0] for name in "uv")
    assert np.sum(area * (y_u * du + y_v * dv)) == pytest.approx(1, abs=0.01)
    diffusion = -table["Omega0"][0] * du - u * (1 - u) * (u - (v + 0.19) / 1.3) / 0.025
    assert -np.sum(area * y_u * np.abs(z) ** 2 * diffusion) / 4 == pytest.approx(
        table["Q0"][0], rel=0.02
    )
    conjugate = fields["TranslationResponse_u"] @ [1, -1j]
    q = np.sum(area * conjugate * np.abs(z) ** 2 * z * diffusion) / 8
    assert [q.real, -q.imag] == pytest.approx([table["Q1"][0], table["Q2"][0]], abs=0.03)
    assert np.abs(conjugate[120:]).max() < 1e-3 * np.abs(conjugate).max()


@pytest.mark.long
def test_the_disc_adapts_to_a_large_core_and_refuses_one_too_small(log):
    row = coefficients("Barkley", A=1.04)
    assert row["DiscRadius"] > 14
    assert row["Q2Error"] < 0.01 * row["Q2"]
    source = set_kinetics(simple.SpiralResponse(DiscRadius=5), "Barkley", A=1.04)
    source.UpdatePipeline()
    log.one_error("does not fit", "DiscRadius")


@pytest.mark.parametrize(
    ("parameters", "words"),
    [({"A": 0.7}, "sustain no spiral"), ({"A": 0.62, **MEANDER}, "meanders near resonance")],
)
def test_says_why_there_are_no_coefficients(parameters, words, log):
    field = simple.SpiralDriftField(Input=simple.FiberSheet(Size=5))
    set_kinetics(field, "Barkley", **parameters).UpdatePipeline()
    log.one_error(words)


@pytest.mark.long
def test_meander_sets_in_where_published(log, record):
    """Between a = 0.56 and 0.74, by Sandstede and Scheel."""
    sweep = simple.SpiralMobilitySweep(
        Method="Newton",
        Range=[0.78, 0.54],
        NumberOfValues=7,
        **{**COARSE, "DiscRadius": 12, "NumberOfRings": 180},
    )
    table = read(set_kinetics(sweep, "Barkley", **MEANDER))
    record(a=table["A"], growth=table["GrowthRate"])
    log.one_warning("meanders", "NaN")
    assert np.isfinite(table["Q1"][[0, 6]]).all()
    assert np.isnan(table["Q1"][2:6]).all()


def test_a_sweep_agrees_with_single_solutions_and_opens_as_a_chart(log):
    sweep = simple.SpiralMobilitySweep(NumberOfValues=4, **COARSE)
    table, single = read(sweep), coefficients("Barkley", **COARSE)
    assert table["A"] == pytest.approx([1.1, 1.2, 1.3, 1.4])
    for name in ("Omega0", "Q0", "Q1", "Q2", "Gamma1", "Gamma2"):
        assert table[name][2] == pytest.approx(single[name], abs=1e-5)
    assert table["Q1"][0] < 0 < table["Q1"][1]
    view = simple.CreateView(sweep.GetHints().FindNestedElementByName("View").GetAttribute("type"))
    chart = simple.Show(sweep, view)
    assert (chart.XArrayName, chart.UseIndexForXAxis) == ("A", 0)
    assert chart.SeriesVisibility[:] == ["Q0", "Q1", "Q2"]
    simple.Delete(view)
    sweep.Parameter = "C"
    sweep.UpdatePipeline()
    log.one_error('no parameter "C"', "Epsilon")


def test_the_field_solves_only_when_the_kinetics_change(log):
    sheet = simple.FiberSheet(Height="0", Spacing=0.25)
    field = simple.SpiralDriftField(Input=sheet)

    def solves():
        field.UpdatePipeline()
        field.UpdatePropertyInformation()
        return field.GetPropertyValue("NumberOfSolves")

    assert (field.Coefficients, field.Law, solves()) == ("Computed", "Automatic", 1)
    result = read(field)
    assert result["DriftPotential"] == pytest.approx(0.654 * result["RCS"], rel=0.01, abs=1e-9)
    assert log.entries == []
    sheet.Height = "-0.05*(x^2+y^2)"
    assert solves() == 1
    log.one_warning("Finite Core")
    field.Chirality = "Clockwise"
    assert solves() == 1
    field.Law = "Finite Core"
    field.Kinetics.A = 1.25
    assert solves() == 2


@pytest.mark.parametrize("kind", ["SpiralResponse", "SpiralMobilitySweep"])
@pytest.mark.parametrize("when", [0.01, 0.4])
def test_progress_and_abort(kind, when, monkeypatch):
    monkeypatch.setenv("SPIRALDRIFT_CACHE", "")
    source = getattr(simple, kind)(**COARSE)
    if kind == "SpiralMobilitySweep":
        source.NumberOfValues = 2
    algorithm, shown = source.GetClientSideObject(), []

    def watch(caller, _event):
        shown.append(caller.GetProgress())
        caller.SetAbortExecute(when < shown[-1] < 1)

    observer = algorithm.AddObserver("ProgressEvent", watch)
    source.UpdatePipeline()
    algorithm.RemoveObserver(observer)
    assert when < max(fraction for fraction in shown if fraction < 1) < when + 0.1
    port = algorithm.GetNumberOfOutputPorts() - 1
    assert algorithm.GetOutputDataObject(port).GetNumberOfRows() == 0
    algorithm.Update()
    assert algorithm.GetOutputDataObject(port).GetNumberOfRows() > 0

"""What is set is what runs, and the properties show what runs."""

import itertools

import numpy as np
import pytest
from paraview import simple, smstate

import spiraldrift as sd
from readout import delete_sources, read, set_kinetics
from spiraldrift import filters
from spiraldrift.outputs import fetch, point_values

AF = "Atrial Fibrillation"


def scarred():
    """In mm, as a mesh."""
    sheet = simple.FiberSheet(Size=60, Spacing=1, Height="0", FiberAngle="0.3")
    mask = simple.Calculator(Input=sheet, ResultArrayName="Scar", Function="if(coordsX > 22, 1, 0)")
    return simple.Tetrahedralize(Input=mask)


def physical_field(**others):
    settings = {"Tissue": AF, "CycleLength": 220, "ScarMask": "Scar", "Chirality": "Clockwise"}
    return simple.SpiralDriftField(Input=scarred(), BoundaryDrift=0, **{**settings, **others})


def small():
    return simple.FiberSheet(Size=16, Spacing=0.25, Height="0", FiberAngle="x/40")


def wave(source, time=40):
    return read(source, 0, time)["u"]


def given(source):
    return set(source.GivenSettings.split())


@pytest.mark.parametrize(
    "own", [{}, {"CycleLength": 169}, {"ScarMask": None}, {"Fibers": None}, {"Tissue": AF}], ids=str
)
def test_a_given_value_wins_over_the_fields_even_if_it_is_the_default(own):
    """The yardstick has no field upstream, and is given everything."""
    field, named = physical_field(), {name: value or "None" for name, value in own.items()}
    whole = {"Tissue": AF, "CycleLength": 169 if "Tissue" in own else 220, "ScarMask": "Scar"}
    alone = simple.SpiralSimulation(Input=field.Input, Chirality="Clockwise", **{**whole, **named})
    for keywords in ({"Input": field, **named}, {**named, "Input": field}):
        after = simple.SpiralSimulation(**keywords, Chirality="Clockwise")
        assert np.array_equal(wave(after), wave(alone))
        assert given(after) == {*own, "Chirality"}
        for name in ("Units", "CycleLength", "LongitudinalVelocity"):
            assert after.GetPropertyValue(name) == alone.GetPropertyValue(name)
    assert np.array_equal(sd.Simulation(fetch(field), **own).at(40)["u"], wave(alone))


def test_other_kinetics_and_tables_are_shown_and_can_be_taken_back():
    ramp = simple.Calculator(Input=small(), ResultArrayName="b", Function="0.68 + coordsX/1000")
    field = simple.SpiralDriftField(Input=ramp, ParameterMaps=["Beta", "b"], BoundaryDrift=0)
    set_kinetics(field, "FitzHugh-Nagumo", Gamma=0.45)
    after = simple.SpiralSimulation(Input=field)
    assert (after.Kinetics.Gamma, after.ParameterMaps[:]) == (0.45, ["Beta", "b"])
    after.Kinetics, after.ParameterMaps = "Barkley", []
    assert np.array_equal(wave(after, 2), wave(simple.SpiralSimulation(Input=ramp), 2))


def test_a_proxy_made_without_the_controller_takes_the_kinetics_too():
    field = set_kinetics(simple.SpiralDriftField(Input=small()), "Oregonator", F=1.5)
    own = {"Input": field, "TissueFromInput": "Always", "Scheme": "High Order"}
    plain = simple.servermanager.filters.SpiralSimulation(**own)
    plain.UpdatePipeline(2)
    assert np.array_equal(point_values(fetch(plain), "u"), wave(simple.SpiralSimulation(**own), 2))
    assert plain.Kinetics.F == 1.5


def test_a_misspelt_name_among_the_given_is_warned_of(log):
    simple.RicciCurvature(Input=small(), GivenSettings="Fibres").UpdatePipeline()
    log.one_warning('"Fibres"')


def test_kinetics_from_another_filter_are_taken_whole():
    first = set_kinetics(simple.SpiralSimulation(Input=small()), "Barkley", A=1.2)
    second = simple.SpiralSimulation(Input=first.Input)
    second.Kinetics = first.Kinetics
    assert (first.Kinetics.A, second.Kinetics.A) == (1.2, 1.2)
    assert np.array_equal(wave(first, 2), wave(second, 2))


def test_a_preset_fills_in_the_rest_in_any_order():
    keywords = {"Tissue": AF, "CycleLength": 250, "Duration": 100, "Input": small()}
    for order in itertools.permutations(keywords):
        made = simple.SpiralSimulation(**{name: keywords[name] for name in order})
        assert (made.CycleLength, made.Duration, made.Units) == (250, 100, "Physical")
    source = simple.SpiralSource(Size=30)
    source.Kinetics.A = 1.3
    source.Preset = "Fig. 3"
    assert (source.Size, source.Kinetics.A, source.Kinetics.B) == (30, 1.3, 0.01)
    source.Preset = "Fig. 5b"
    assert (source.Size, source.Duration, source.Kinetics.B) == (30, 1500, 0.19)
    source.Preset = "Custom"
    assert (source.Duration, source.Height) == (1500, "-0.025*(x^2 + y^2)")
    own = sd.source(size=30, preset="Fig. 3", kinetics=sd.Kinetics("Barkley", a=1.3)).settings
    assert (own["size"], own["duration"], own["kinetics"].parameters["b"]) == (30, 300, 0.01)


def test_a_class_runs_what_is_set_on_it():
    source = filters.vtkSpiralSource()
    source.SetCycleLength(169)
    source.SetDuration(100)
    source.SetTissue(1)
    source.SetPreset(1)
    assert (source.GetDuration(), source.GetUnits(), source.GetSize()) == (100, 1, 40)
    assert tuple(source.GetStartPoint()) == (2, 0, -0.4)
    field = physical_field(Chirality="Counterclockwise")
    field.UpdatePipeline()
    after = filters.vtkSpiralSimulation()
    after.SetInputDataObject(fetch(field))
    after.SetCycleLength(169)
    after.UpdateTimeStep(40)
    values = np.asarray(memoryview(after.GetOutputDataObject(0).GetPointData().GetArray("u")))
    assert np.array_equal(values, wave(simple.SpiralSimulation(Input=field, CycleLength=169)))


def test_a_new_filter_suits_an_input_that_has_not_run():
    corners = {"Origin": [75, 75, 0], "Point1": [125, 75, 0], "Point2": [75, 125, 0]}
    assert simple.SpiralSimulation(Input=simple.Plane(**corners)).StartPoint[:] == [100, 100, 0]
    assert (
        simple.SpiralSimulation(Input=simple.Plane(**corners), StartPoint=[0, 0, 0]).StartPoint[:]
        == [0] * 3
    )
    assert simple.DriftTrajectory(Input=physical_field()).Duration == 8900
    assert simple.DriftTrajectory(Input=physical_field(), Duration=200).Duration == 200


@pytest.mark.parametrize("form", ["pvsm", "py"])
def test_a_state_comes_back_with_the_same_bits_and_goes_on_following(form, tmp_path):
    field = physical_field(Fibers="None")
    set_kinetics(field, "Barkley", A=1.25)
    simple.RenameSource("field", field)
    own = {"control": {"ScarMask": "None", "CycleLength": 169}, "plain": {}}
    made = {
        name: simple.SpiralSimulation(
            registrationName=name, Input=field, Chirality="Clockwise", **each
        )
        for name, each in own.items()
    }
    before, path = {name: wave(each) for name, each in made.items()}, tmp_path / f"state.{form}"
    if form == "py":
        path.write_text(smstate.get_state(source_set=[each.SMProxy for each in made.values()]))
    else:
        simple.SaveState(str(path))
    del made, field
    delete_sources()
    exec(path.read_text(), {}) if form == "py" else simple.LoadState(str(path))
    for name, values in before.items():
        assert np.array_equal(wave(simple.FindSource(name)), values)
    simple.FindSource("field").CycleLength = 200
    for name, cycle in (("control", 169), ("plain", 200)):
        simple.FindSource(name).UpdatePipeline(0)
        assert simple.FindSource(name).CycleLength == cycle


def test_a_simulation_that_differs_from_its_field_unasked_is_warned_of(log):
    """Release 0.1 handed nothing over, and its scripts run as they did."""
    field = simple.SpiralDriftField(Input=small(), LengthUnit=1.2, Chirality="Clockwise")
    field.Kinetics.A = 1.25
    after = simple.SpiralSimulation(Input=field)
    plain = wave(simple.SpiralSimulation(Input=field.Input), 2)
    assert np.array_equal(wave(after, 2), plain)
    log.one_warning("differs from the drift field", "LengthUnit", "Kinetics", "Chirality")
    after.TissueFromInput = "Never"
    assert np.array_equal(wave(after, 2), plain)
    after.TissueFromInput = "Always"
    after.UpdatePipeline(2)
    log.one_warning("upstream in Chirality.")
    after.TissueFromInput = "With Chirality"
    assert (after.LengthUnit, after.Kinetics.A, after.Chirality) == (1.2, 1.25, "Clockwise")
    assert np.array_equal(wave(after, 2), sd.Simulation(fetch(field)).at(2)["u"])


IN_VAIN = [
    ("SpiralSimulation", {"CycleLength": 169, "DataUnit": "mm"}, "unless Units is Physical"),
    ("SpiralSimulation", {"NumberOfBeats": 2}, "unless Initiation is Paced"),
    ("SpiralSimulation", {"S1Point": [1, 0, 0]}, "S1Point has no effect"),
    ("SpiralSimulation", {"TissueFromInput": "Always"}, "without a drift field"),
    ("SpiralSimulation", {"Coarsening": "Always"}, "Coarsening has no effect"),
    ("SpiralSimulation", {"LineConductivity": 2}, "LineConductivity has no effect"),
    ("SpiralSimulation", {"RegionTags": "Tags"}, "without RegionValues"),
    ("SpiralDriftField", {"Q1": 1}, "unless Coefficients is Manual"),
    ("SpiralDriftField", {"Coefficients": "Manual", "Kinetics": "Oregonator"}, "Kinetics has no"),
    ("SpiralDriftField", {"Law": "Local", "BoundaryDrift": 1}, "BoundaryDrift has no effect"),
    ("RicciCurvature", {"Fibers": "None", "LongitudinalDiffusivity": 9}, "no effect"),
    ("RicciCurvature", {"Fibers": "None", "FiberSmoothing": 1}, "FiberSmoothing has no effect"),
    ("RicciCurvature", {"FiberSmoothing": 0.001}, "far below the cells"),
]
IN_NUMPY = {
    "SpiralSimulation": lambda surface, **keywords: sd.Simulation(surface, **keywords).at(0),
    "SpiralDriftField": sd.drift,
    "RicciCurvature": sd.curvature,
}


@pytest.mark.parametrize(("kind", "keywords", "words"), IN_VAIN, ids=lambda each: str(each)[:30])
def test_a_setting_without_effect_is_warned_of(kind, keywords, words, log):
    tagged = simple.Calculator(Input=small(), ResultArrayName="Tags", Function="1")
    getattr(simple, kind)(Input=tagged, **keywords).UpdatePipeline(0)
    log.one_warning(words)
    with pytest.warns(sd.SpiralDriftWarning, match=words):
        IN_NUMPY[kind](fetch(tagged), **keywords)


def test_a_field_that_python_has_saved_hands_its_tissue_over(tmp_path):
    field = sd.drift(sd.sheet(size=44, spacing=0.8, height="0"), tissue=AF, cycle_length=220)
    for name in ("field.vtu", "field.vts"):
        field.save(tmp_path / name)
        assert (
            simple.SpiralSimulation(Input=simple.OpenDataFile(str(tmp_path / name))).CycleLength
            == 220
        )
    after = simple.GetActiveSource()
    assert np.array_equal(wave(after), sd.Simulation(field).at(40)["u"].ravel())


def test_the_properties_follow_the_field_until_they_are_assigned():
    field = physical_field(Chirality="Counterclockwise")
    after = simple.SpiralSimulation(Input=field)
    assert (after.CycleLength, after.ScarMask[1], after.Units) == (220, "Scar", "Physical")
    after.TransverseVelocity = after.TransverseVelocity
    field.CycleLength, field.TransverseVelocity = 200, 0.35
    set_kinetics(field, "Barkley", A=1.25)
    after.UpdatePipeline(0)
    assert (after.CycleLength, after.TransverseVelocity, after.Kinetics.A) == (200, 0.3, 1.25)
    after.Kinetics.B = 0.18
    assert (after.Kinetics.A, given(after)) == (1.25, {"TransverseVelocity", "Kinetics.B"})
    after.GivenSettings = ""
    assert (after.TransverseVelocity, after.Kinetics.B) == (0.35, 0.19)
    after.Input = field.Input
    assert (after.Units, after.ScarMask[1], after.Kinetics.A) == ("Model", "None", 1.3)

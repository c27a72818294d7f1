"""AnchoringSites against symmetry, counting, and runs that take no short cuts."""

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation
from scipy.stats import binomtest

from meshes import grid_triangles, make_mesh, point_areas
from programs import ROOT
from readout import read, steps_taken
from spiraldrift.outputs import fetch
from surfaces import produce
from walls import plate_with_hole, wall

SETTLED, ORBITING, PINNED, GONE = range(4)
THICK = {"Thickness": "Thickness"}


def thickness_of_wells(x, y):
    """Spirals go where the wall is thin: near (-4, 0) and (4, 0)."""
    return np.exp(-sum(np.exp(-((x - at) ** 2 + y**2) / 12) for at in (-4, 4)))


def wells(kind="mesh"):
    return wall((20, 12), 0.25, kind=kind, Thickness=thickness_of_wells)


def total(source, name):
    source.UpdatePipeline()
    return fetch(source).GetFieldData().GetArray(name).GetValue(0)


def everything(source):
    return {(port, name): a for port in range(4) for name, a in read(source, port).items()}


@pytest.mark.parametrize("kind", ["grid", "mesh"])
def test_two_wells_are_two_sites_with_equal_odds(kind, record):
    count = 64
    found = simple.AnchoringSites(Input=wells(kind), NumberOfStarts=count, **THICK)
    surface, sites, paths, ends = (read(found, port) for port in range(4))
    record(places=sites["xyz"].round(2).tolist(), shares=sites["Share"])
    assert abs(sites["xyz"][:, :2]) == pytest.approx(np.array([[4, 0], [4, 0]]), abs=0.3)
    assert 0 <= sites["Share"][0] - sites["Share"][1] < 0.07
    assert sites["Share"].sum() + total(found, "ShareDying") == pytest.approx(1)
    assert sites["Share"] == pytest.approx(np.bincount(ends["Site"][ends["Site"] >= 0]) / count)
    for site, share in enumerate(sites["Share"]):
        interval = binomtest(round(count * share), count).proportion_ci(method="wilson")
        assert (sites["ShareLow"][site], sites["ShareHigh"][site]) == pytest.approx(interval, 1e-4)
        near = np.linalg.norm(surface["xyz"] - sites["xyz"][site], axis=1) < 1.5
        assert set(surface["Site"][near]) == {site}
        assert surface["Probability"][near].min() > 0.8
    assert sites["Fate"].tolist() == [SETTLED] * 2
    assert sites["Predicted"].tolist() == sites["Robustness"].tolist() == [1, 1]
    assert sites["Radius"].max() < 0.4
    x, y = surface["xyz"].T[:2]
    assert np.median(surface["Probability"][(abs(x) < 0.3) & (abs(y) < 3)]) < 0.7
    assert (surface["Site"][(abs(x) > 9.7) & (abs(y) > 5.7)] == -1).all()
    assert ends["Chirality"].sum() == 0
    assert (ends["Joined"] >= 0).mean() > 0.4
    last_of_paths = np.flatnonzero(np.diff(paths["SeedId"], append=count))
    assert np.array_equal(paths["xyz"][last_of_paths], ends["xyz"])
    tips = surface["TipDensity"] * point_areas(surface["xyz"], grid_triangles(49, 81))
    assert tips.sum() == pytest.approx(sites["Share"].sum(), abs=0.02)


def test_a_start_that_joined_a_path_ends_there_when_it_is_run_in_full():
    surface = wells()
    ends = read(simple.AnchoringSites(Input=surface, NumberOfStarts=24, **THICK), 3)
    joined = np.flatnonzero(ends["Joined"] >= 0)[:5]
    assert len(joined) == 5
    for start in joined:
        full = simple.SpiralEnsemble(
            Input=surface,
            Seeds=ends["Start"][start].tolist(),
            StartPhase=ends["StartPhase"][start],
            Chirality=int(ends["Chirality"][start]),
            Duration=1000,
            **THICK,
        )
        assert read(full, 2)["xyz"][0] == pytest.approx(ends["xyz"][start], abs=0.4)
        assert read(full, 2)["Time"] > 1.3 * ends["Time"][start]


def test_a_hole_is_one_site_of_its_own_size(log):
    plate = plate_with_hole(1.5, 7, 0.25)
    found = simple.AnchoringSites(
        Input=plate, NumberOfStarts=32, Chirality="Clockwise", Duration=40
    )
    sites, ends = read(found, 1), read(found, 3)
    (hole,) = np.flatnonzero(sites["Fate"] == PINNED)
    assert sites["xyz"][hole] == pytest.approx(0, abs=0.03)
    assert sites["Radius"][hole] == pytest.approx(1.5, abs=0.03)
    assert (ends["Site"][ends["Fate"] == PINNED] == hole).all()
    assert sites["Share"][hole] > 1 / 32
    assert (ends["Chirality"] == -1).all()
    log.one_warning("still drifting")


def test_only_a_deep_site_outlasts_an_uncertain_tissue(record):
    """A spiral of a longer wave meets the edge from the well that lies close to it."""

    def thickness(x, y):
        return np.exp(
            -2 * np.exp(-((x + 4) ** 2 + y**2) / 12) - 2 * np.exp(-((x - 8.4) ** 2 + y**2) / 4)
        )

    surface = wall((20, 12), 0.2, kind="mesh", Thickness=thickness)
    found = simple.AnchoringSites(Input=surface, NumberOfStarts=32, Duration=300, **THICK)
    before, steps = read(found, 1), steps_taken(found)
    found.TissueUncertainty = 0.3
    sites = read(found, 1)
    record(places=sites["xyz"].round(2).tolist(), robustness=sites["Robustness"])
    assert sites["Robustness"][sites["xyz"][:, 0].argsort()].tolist() == [1, 0.5]
    assert np.array_equal(sites["Share"], before["Share"])
    assert steps_taken(found) == steps


def test_extending_and_aborting_keep_the_work_and_change_no_bit(log):
    surface, options = wells(), {"NumberOfStarts": 70, "Duration": 60, **THICK}
    direct = simple.AnchoringSites(Input=surface, **options)
    expected = everything(direct)
    stepwise = simple.AnchoringSites(Input=surface, NumberOfStarts=9, Duration=40, **THICK)
    read(stepwise)
    stepwise.NumberOfStarts, stepwise.Duration = 70, 60
    algorithm = stepwise.GetClientSideObject()
    for share in (0.25, 0.6):
        observer = algorithm.AddObserver(
            "ProgressEvent",
            lambda caller, _, share=share: caller.SetAbortExecute(share < caller.GetProgress() < 1),
        )
        stepwise.UpdatePipeline()
        assert algorithm.GetOutputDataObject(1).GetNumberOfPoints() == 0
        algorithm.RemoveObserver(observer)
        assert 0.15 < steps_taken(stepwise) / steps_taken(direct) < 0.95
    results = everything(stepwise)
    assert results.keys() == expected.keys()
    for key, values in expected.items():
        assert np.array_equal(results[key], values), key
    assert steps_taken(stepwise) == steps_taken(direct)
    log.entries = [entry for entry in log.entries if "still drifting" not in entry[1]]


def test_the_unit_the_axes_and_the_numbering_change_nothing(record):
    random = np.random.default_rng(3)
    x, y = np.meshgrid(np.linspace(-10, 10, 81), np.linspace(-6, 6, 49))
    x, y = (each.ravel() + random.uniform(-0.05, 0.05, each.size) for each in (x, y))
    points, triangles = np.stack([x, y, x * y / 100], -1), grid_triangles(49, 81)
    turn, order, unit = Rotation.random(random_state=1), random.permutation(len(x)), 1000
    thickness = thickness_of_wells(x, y)
    meshes = (
        make_mesh(points, triangles, on_points={"Thickness": thickness}),
        make_mesh(
            unit * turn.apply(points[order]),
            random.permutation(np.argsort(order)[triangles]),
            on_points={"Thickness": unit * thickness[order]},
        ),
    )
    plain, moved = (
        everything(
            simple.AnchoringSites(Input=produce(mesh), LengthUnit=scale, NumberOfStarts=32, **THICK)
        )
        for mesh, scale in zip(meshes, (1, unit), strict=True)
    )
    for key in ((3, "Start"), (1, "xyz")):
        assert turn.inv().apply(moved[key]) / unit == pytest.approx(plain[key], abs=0.01)
    assert np.array_equal(moved[3, "Site"], plain[3, "Site"])
    changes = abs(moved[0, "Probability"] - plain[0, "Probability"][order])
    record(change=changes.mean())
    assert changes.mean() < 0.01


def test_it_takes_a_fields_tissue_but_keeps_both_chiralities():
    surface = wells()
    field = simple.SpiralDriftField(Input=surface, LengthUnit=0.9, Chirality="Clockwise", **THICK)
    taken, own = (
        read(simple.AnchoringSites(Input=source, NumberOfStarts=12, **options), 3)
        for source, options in ((field, {}), (surface, {"LengthUnit": 0.9, **THICK}))
    )
    assert set(taken["Chirality"]) == {-1, 1}
    assert np.array_equal(taken["xyz"], own["xyz"])


def test_a_plane_has_no_sites_to_speak_of(log):
    simple.AnchoringSites(Input=wall(26, 0.3), NumberOfStarts=8, Duration=100).UpdatePipeline()
    log.entries = [entry for entry in log.entries if "still drifting" not in entry[1]]
    log.one_warning("stay where they start")


def test_too_few_starts_and_too_little_time_are_warned_of(log):
    found = simple.AnchoringSites(Input=wells(), NumberOfStarts=2, **THICK)
    assert total(found, "Coverage") == 0
    log.one_warning("Raise NumberOfStarts")
    found.Duration = 35
    assert total(found, "ShareUnsettled") > 0
    log.one_warning("still drifting")


def test_an_island_that_is_too_small_for_a_spiral_gets_no_starts():
    def moat(x, y):
        return abs(np.hypot(x - 8.5, y - 4.5) - 1) < 0.3

    surface = wall((20, 12), 0.25, kind="mesh", Thickness=thickness_of_wells, Scar=moat)
    found = simple.AnchoringSites(Input=surface, NumberOfStarts=12, ScarMask="Scar", **THICK)
    values = read(found)
    inside = np.hypot(values["xyz"][:, 0] - 8.5, values["xyz"][:, 1] - 4.5) < 1.25
    assert (values["Site"][inside] == -2).all()
    assert (values["Probability"][inside] == 0).all()


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("NumberOfStarts", 0, "from 1 to"),
        ("TissueUncertainty", 10, "such as 0.1"),
        ("TissueUncertainty", float("nan"), "such as 0.1"),
        ("Duration", 5, "too short"),
        ("Duration", -1, "Duration"),
        ("LengthUnit", 100, "LengthUnit"),
    ],
)
def test_bad_input_is_named_and_can_be_corrected(name, value, words, log):
    found = simple.AnchoringSites(Input=plate_with_hole(1, 5, 0.3), NumberOfStarts=1, Duration=40)
    usual = found.GetPropertyValue(name)
    setattr(found, name, value)
    found.UpdatePipeline()
    log.one_error(words)
    setattr(found, name, usual)
    assert len(read(found, 3)["Fate"]) == 1
    assert all(kind == "WarningEvent" for kind, _ in log.entries)
    log.entries = []


@pytest.mark.long
@pytest.mark.portable
def test_the_sites_of_the_sample_atrium_hold_its_fresh_starts(record):
    atrium = simple.OpenDataFile(str(ROOT / "data" / "atrium.vtp"))
    tissue = {"Tissue": "Atrial Fibrillation", "ScarMask": "Scar", **THICK}
    found = simple.AnchoringSites(Input=atrium, Chirality="Counterclockwise", **tissue)
    surface, sites = read(found), read(found, 1)
    points = np.random.default_rng(1).choice(np.flatnonzero(surface["Probability"] > 0), 48)
    seeds = surface["xyz"][points].ravel().tolist()
    ends = read(simple.SpiralEnsemble(Input=atrium, Seeds=seeds, StartPhase=100, **tissue), 2)
    gaps = np.linalg.norm(ends["xyz"][:, None] - sites["xyz"], axis=2)
    gaps -= np.where(sites["Fate"] == SETTLED, 0, sites["Radius"])
    stays = ends["Fate"] < GONE
    right = np.where(stays, gaps.argmin(1), -1) == surface["Site"][points]
    record(listed=(gaps.min(1)[stays] < 3.25).mean(), right=right.mean(), sites=len(gaps.T))
    assert (gaps.min(1)[stays] < 3.25).mean() >= 0.95
    assert right.mean() >= 0.7
    assert surface["Probability"][points].mean() == pytest.approx(right.mean(), abs=0.12)

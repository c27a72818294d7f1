import re

import pytest
from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLStructuredGridWriter

from meshes import Triangulation
from pictures import differing_share
from programs import ROOT, run
from readout import centres, miss, read
from spiraldrift import comparison, scene
from surfaces import ROTATING, make_grid, produce, s, sheet, t


def demo(folder, *arguments, starts=0):
    output = run(
        "pvpython",
        "--dr",
        ROOT / "plugin" / "launch.py",
        "--output",
        folder,
        "--frames",
        3,
        "--starts",
        starts,
        *arguments,
    )
    for name in ("drift.png", "map.png", "drift.ogv"):
        assert (folder / name).stat().st_size > 20_000
    simple.LoadState(str(folder / "drift.pvsm"))
    for view in simple.GetViews():
        simple.Delete(view)
    return output, simple.FindSource("Drift field"), simple.FindSource("Simulation")


@pytest.mark.long
def test_the_domes_spiral_drifts_as_predicted(tmp_path):
    _, field, simulation = demo(tmp_path, "--dome")
    assert miss(field, centres(simulation), 2) < 0.12


@pytest.mark.long
def test_a_users_file_in_micrometres(tmp_path):
    points, fibers = sheet(s**2 / 60, ROTATING, 20).sample(0.2)
    writer = vtkXMLStructuredGridWriter()
    writer.SetInputData(make_grid(2500 * points, fibers, "float32", name="fibre direction"))
    writer.SetFileName(str(tmp_path / "my tissue.vts"))
    writer.Write()
    output, field, simulation = demo(tmp_path, tmp_path / "my tissue.vts")
    assert "Using LengthUnit 2500" in output
    assert field.Fibers[1] == simulation.Fibers[1] == "fibre direction"
    assert centres(simulation)["Period"] == pytest.approx(4.93, rel=0.01)


@pytest.mark.long
def test_the_demo_shows_the_readmes_picture(tmp_path):
    output, field, simulation = demo(tmp_path)
    assert f"Using LengthUnit {simulation.LengthUnit:g}" in output
    assert "] frame 3 of 3" in output
    assert simple.FindSource("Basins")
    assert miss(field, centres(simulation)) < 0.5
    assert differing_share(tmp_path / "drift.png", ROOT / "docs" / "images" / "demo.png") < 0.01


@pytest.mark.long
def test_the_demo_compares_both_maps(tmp_path):
    output = demo(tmp_path, starts=8)[0]
    assert int(re.search(r"Agreement with the prediction: (\d+)%", output)[1]) >= 35
    assert differing_share(tmp_path / "basins.png", ROOT / "data" / "baselines" / "ends.png") < 0.01


def scene_of(mesh, folder):
    simple.SaveData(str(folder / "mesh.vtp"), produce(mesh))
    return scene.file_scene(folder / "mesh.vtp", None, folder)


def test_a_flat_sheet_starts_in_its_middle(tmp_path, log):
    built = scene_of(Triangulation(sheet(0, None, 20), 0.3).mesh(), tmp_path)
    log.one_warning("no drift")
    assert built.simulation.StartPoint[:] == pytest.approx([0, 0, 0], abs=0.3)
    scene.show(built)
    simple.RenderAllViews()
    for view in simple.GetViews():
        simple.Delete(view)


def test_a_coarse_mesh_is_subdivided_for_the_wave_alone(tmp_path):
    built = scene_of(Triangulation(sheet(s * t / 16, None, 12), 1, jitter=0).mesh(), tmp_path)
    assert read(built.basins)["Basin"].max() == 0
    assert len(read(built.simulation, 0, 0)["u"]) > 10 * 13 * 13
    checked = comparison.basins_of_simulated_mesh(built)
    assert len(read(checked)["Basin"]) == len(read(built.simulation, 0, 0)["u"])


def test_subdividing_does_not_average_fibres_of_opposite_sign(tmp_path):
    built = scene_of(Triangulation(sheet(s * t / 16, ROTATING, 12), 1).mesh(cells=False), tmp_path)
    seen = simple.RicciCurvature(Input=built.simulation.Input, Fibers=built.simulation.Fibers[:])
    assert not read(seen)["FiberSingularity"].any()

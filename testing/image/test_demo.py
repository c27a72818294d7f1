import pytest
from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLStructuredGridWriter

from programs import ROOT, run
from readout import centres, miss
from surfaces import ROTATING, make_grid, s, sheet


def demo(folder, *arguments):
    output = run(
        "pvpython",
        "--dr",
        ROOT / "plugin" / "launch.py",
        "--output",
        folder,
        "--frames",
        3,
        *arguments,
    )
    for name in ("drift.png", "map.png", "drift.ogv"):
        assert (folder / name).stat().st_size > 20_000
    simple.LoadState(str(folder / "drift.pvsm"))
    for view in simple.GetViews():
        simple.Delete(view)
    return output, simple.FindSource("Drift field"), simple.FindSource("Simulation")


def test_the_sample_spiral_drifts_as_predicted(tmp_path):
    _, field, simulation = demo(tmp_path)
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


def test_a_mesh_gets_basins_and_a_start_that_drifts_as_predicted(tmp_path):
    output, field, simulation = demo(tmp_path, ROOT / "data" / "atrium.pts")
    assert f"Using LengthUnit {simulation.LengthUnit:g}" in output
    assert simple.FindSource("Basins")
    assert miss(field, centres(simulation)) < 0.5

"""Where spirals end on real atria: the ensemble against plain simulations, and the law against it.

The starts are the ensemble's own 64. Plain runs are kept in the output folder; delete it to redo
them.
"""

import numpy as np
from atria import UNIT, begin
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from meshes import make_mesh
from readout import read
from spiraldrift.outputs import fetch
from surfaces import produce

MEDIA = {"raw": {}, "smoothed": {"FiberSmoothing": UNIT}, "none": {"Fibers": "None"}}
UNDECIDED, UNSETTLED = 5, -2
CONFIDENT, DOUBTFUL = 0.8, 0.5
# A subdivided mesh costs 16 times as much, so it gets only the first starts.
FINE_STARTS = 8


def simulate(surface, medium, **options):
    """The ends after at most 100 time units."""
    ensemble = simple.SpiralEnsemble(
        Input=surface, LengthUnit=UNIT, Duration=100, **MEDIA[medium], **options
    )
    ends = read(ensemble, 2)
    simple.Delete(ensemble)
    return ends


def simulate_plainly(surface, medium, kept, **options):
    """On all the points. Each path is then that of a SpiralSimulation, as the tests show."""
    if not kept.exists():
        np.savez(kept, **simulate(surface, medium, Coarsening="Never", **options))
    return np.load(kept)


def subdivide(reader):
    """Each triangle into four. VTK's filter refuses the right atrium's non-manifold edges."""
    data = fetch(reader)
    points = vtk_to_numpy(data.GetPoints().GetData())
    corners = vtk_to_numpy(data.GetCells().GetConnectivityArray()).reshape(-1, 3)
    sides = np.sort(np.stack([corners, np.roll(corners, -1, 1)], -1), -1).reshape(-1, 2)
    edges, edge_of_side = np.unique(sides, axis=0, return_inverse=True)
    six = np.column_stack([corners, len(points) + edge_of_side.reshape(-1, 3)])
    triangles = six[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3)
    fibers = np.repeat(vtk_to_numpy(data.GetCellData().GetArray("Fibers")), 4, axis=0)
    points = np.concatenate([points, points[edges].mean(1)])
    return produce(make_mesh(points, triangles, on_cells={"Fibers": fibers}))


def count_alike(first, second):
    """Ends within one length of each other, and the median distance between them."""
    count = len(second["xyz"])
    distances = np.linalg.norm(first["xyz"][:count] - second["xyz"], axis=1) / UNIT
    return f"{(distances < 1).sum()} of {count}", np.median(distances)


def check_ensemble(path, medium, folder):
    reader = simple.CARPReader(FileName=str(path))
    fast = simulate(reader, medium)
    plain = simulate_plainly(reader, medium, folder / f"{path.stem}-{medium}.npz")
    seeds = plain["Start"][:FINE_STARTS].ravel().tolist()
    fine = simulate_plainly(
        subdivide(reader), medium, folder / f"{path.stem}-{medium}-fine.npz", Seeds=seeds
    )
    return [path.stem, medium, *count_alike(plain, fast), *count_alike(plain, fine)]


def check_law(path, medium):
    """With default settings. Right of all starts whose end is known, and by their confidence."""
    reader = simple.CARPReader(FileName=str(path))
    field = simple.SpiralDriftField(Input=reader, LengthUnit=UNIT, **MEDIA[medium])
    basins = simple.DriftBasins(Input=field)
    ensemble = simple.SpiralEnsemble(Input=basins)
    predicted, ends = read(basins), read(ensemble, 2)
    simple.Delete(ensemble)
    points = [np.linalg.norm(predicted["xyz"] - start, axis=1).argmin() for start in ends["Start"]]
    confidence = predicted["Confidence"][points]
    known = (ends["Fate"] != UNDECIDED) | (ends["Basin"] != UNSETTLED)
    groups = known, known & (confidence >= CONFIDENT), known & (confidence < DOUBTFUL)
    return [path.stem, medium, *(f"{ends['Agrees'][g].sum()} of {g.sum()}" for g in groups)]


def main():
    options, report = begin("ends", __doc__)
    cases = [(path, medium) for path in options.meshes for medium in MEDIA]
    report.table(
        "Starts that end where the law says",
        ["mesh", "fibres", "all", f"Confidence from {CONFIDENT}", f"below {DOUBTFUL}"],
        [check_law(*case) for case in cases],
    )
    report.table(
        "Ends within one length of the plain simulation's, and their median distance",
        ["mesh", "fibres", "ensemble", "distance", "subdivided mesh", "distance"],
        [check_ensemble(*case, options.output) for case in cases],
    )


if __name__ == "__main__":
    main()

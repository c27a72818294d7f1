"""A prediction and a simulation side by side, on a sample sheet or on the user's surface."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple

from spiraldrift import tissue
from spiraldrift.files import open_surface
from spiraldrift.outputs import bounds_of, fetch, point_values, quiet

_VERSION = simple.GetParaViewVersion()
_IS_RECENT = (_VERSION.major, _VERSION.minor) >= (6, 1)  # with other names and formats

BLACK, GREEN, WHITE = (0.0, 0.0, 0.0), (0.1, 0.8, 0.25), (1.0, 1.0, 1.0)
YELLOW = (1.0, 0.9, 0.0)  # which no basin has


@dataclass
class Scene:
    """The sources of a scene, and its views once it is shown."""

    field: Any
    trajectory: Any
    simulation: Any
    basins: Any = None
    layout: Any = None
    wave_view: Any = None
    map_view: Any = None


def connect(surface: Any, start: list[float], duration: float, **medium: Any) -> Scene:
    """The finite-core prediction and the simulation from one start."""
    field = simple.SpiralDriftField(
        registrationName="Drift field", Input=surface, Law="Finite Core", **medium
    )
    trajectory = simple.DriftTrajectory(
        registrationName="Prediction", Input=field, Seeds=start, Duration=duration
    )
    simulation = simple.SpiralSimulation(
        registrationName="Simulation",
        Input=surface,
        StartPoint=start,
        Duration=duration,
        NumberOfFrames=round(2 * duration) + 1,
        **medium,
    )
    return Scene(field, trajectory, simulation)


def sample_scene() -> Scene:
    """The dome and fibres of the paper's Fig. 5a."""
    sheet = simple.FiberSheet(
        registrationName="Dome",
        Height="-0.05*(x^2 + y^2)",
        FiberAngle="pi/40*(x + y)",
        Size=24,
        Spacing=0.15,
    )
    return connect(sheet, [1.0, 0.0, -0.05], 150)


def file_scene(path: Path, fibers: str | None, folder: Path) -> Scene:
    """With a length unit that suits the cells. A grid starts in its middle; a mesh gets basins."""
    surface = open_surface(path, folder)
    surface.UpdatePipeline()
    if surface.GetDataInformation().IsCompositeDataSet():
        surface = simple.MergeBlocks(registrationName="Merged", Input=surface)
    medium: dict[str, Any] = {"Fibers": fibers} if fibers else {}
    probe = simple.RicciCurvature(Input=surface, **medium)
    with quiet():
        probe.UpdatePipeline()
    data, has_fibers = fetch(probe), probe.Fibers[1] not in ("", "None")
    simple.Delete(probe)
    if hasattr(data, "GetExtent"):
        unit, start = tissue.fit_grid(data)
        built = connect(surface, start, 40, LengthUnit=unit, **medium)
    else:
        finer, unit = tissue.fit_mesh(surface)
        if has_fibers:
            medium["FiberSmoothing"] = unit
        built = connect(surface, [0, 0, 0], 40, LengthUnit=unit, **medium)
        # Subdividing leaves all curvature at the old points, so only the wave gets the finer mesh.
        if finer is not surface:
            built.simulation.Input = finer
            built.simulation.Fibers = tissue.subdivide_fibers(finer, built.field.Fibers[:])
        built.basins = simple.DriftBasins(registrationName="Basins", Input=built.field)
        built.trajectory.Seeds = built.simulation.StartPoint = tissue.choose_start(built.basins)
    if larger := tissue.suggested_unit(built.simulation):
        unit = built.field.LengthUnit = built.simulation.LengthUnit = larger
    print(f"Using LengthUnit {unit:g}, so that the cells resolve the wave.")
    if built.basins and has_fibers:
        print(f"Using FiberSmoothing {built.field.FiberSmoothing:g}, to even out rough fibres.")
    return built


def new_view(title: str) -> Any:
    """A white render view with a caption."""
    view = simple.CreateView("RenderView")
    view.UseColorPaletteForBackground = 0
    view.Background = WHITE
    view.OrientationAxesVisibility = 0
    caption = simple.Show(simple.Text(registrationName="Caption", Text=title), view)
    caption.Color, caption.FontSize, caption.WindowLocation = BLACK, 16, "Upper Center"
    return view


def side_by_side(name: str, left: Any, right: Any) -> Any:
    """A new layout of two views."""
    layout = simple.CreateLayout(name)
    layout.SplitHorizontal(0, 0.5)
    layout.AssignView(1, left)
    layout.AssignView(2, right)
    return layout


def show_colours(source: Any, view: Any, name: str, preset: str, limits: list[float]) -> None:
    """Colours a surface by a point array, with a legend below it."""
    display = simple.Show(source, view)
    display.Representation = "Surface"
    display.Ambient, display.Diffuse = 0.6, 0.45
    simple.ColorBy(display, ("POINTS", name))
    colours = simple.GetColorTransferFunction(name)
    colours.ApplyPreset(preset, True)
    colours.AutomaticRescaleRangeMode = "Never"
    colours.RescaleTransferFunction(*limits)
    display.SetScalarBarVisibility(view, True)
    legend = simple.GetScalarBar(colours, view)
    legend.AutoOrient, legend.Orientation, legend.WindowLocation = 0, "Horizontal", "Lower Center"
    legend.TitleColor = legend.LabelColor = BLACK
    legend.TitleFontSize = legend.LabelFontSize = 14
    legend.ScalarBarLength = 0.5
    legend.RangeLabelFormat = legend.LabelFormat = "{:.2g}" if _IS_RECENT else "%.2g"


def show_curvature(field: Any, view: Any) -> None:
    """RCS on a diverging scale that is centred on zero and ignores outliers."""
    field.UpdatePipeline()
    usual, largest = np.percentile(np.abs(point_values(fetch(field), "RCS")), [99, 100])
    limit = float(largest if largest < 1.5 * usual else usual) or 1.0
    show_colours(field, view, "RCS", "Cool to Warm", [-limit, limit])


def show_lines(source: Any, view: Any, colour: tuple[float, ...], width: float) -> Any:
    """Lines of one colour."""
    display = simple.Show(source, view)
    display.ColorArrayName = ["POINTS", ""]
    display.AmbientColor = display.DiffuseColor = colour
    display.Ambient, display.Diffuse, display.LineWidth = 1, 0, width
    return display


def show_path(source: Any, view: Any, colour: tuple[float, ...], radius: float) -> Any:
    """A path as a tube, which the surface cannot hide."""
    tube = simple.Tube(registrationName="Path", Input=source, Radius=radius, NumberofSides=12)
    return show_lines(tube, view, colour, 1)


def translate(display: Any, offset: list[float]) -> None:
    """Moves what a display shows. ParaView 5.13 renamed the property."""
    setattr(
        display, "Translation" if "Translation" in display.ListProperties() else "Position", offset
    )


def show_fibers(field: Any, view: Any, gap: float | None = None) -> None:
    """On a grid, fibre vectors as white bars about `gap` apart; by default 20 a side."""
    association, name = field.Fibers.GetData()
    arrays = field.CellData if association == "CELLS" else field.PointData
    if name in ("", "None") or arrays[name].GetNumberOfComponents() != 3:
        return
    low, high = bounds_of(field)
    gap = gap or (high - low).max() / 20
    sparse = simple.ExtractSubset(registrationName="Fibre sites", Input=field)
    cells = np.diff(field.GetDataInformation().GetExtent())[::2]
    rates = np.maximum(1, cells * gap / (high - low).max()).astype(int).tolist()
    sparse.SampleRateI, sparse.SampleRateJ, sparse.SampleRateK = rates
    bars = simple.Glyph(registrationName="Fibres", Input=sparse, GlyphType="Line")
    bars.OrientationArray, bars.ScaleArray = [association, name], ["POINTS", "No scale array"]
    bars.GlyphMode, bars.ScaleFactor = "All Points", 0.65 * gap
    show_path(bars, view, WHITE, gap / 35)


def show_basins(basins: Any, view: Any, ports: tuple[int, ...] = (1, 2)) -> None:
    """A colour for each basin, grey where spirals leave, fixed points as beads, and orbits."""
    display = simple.Show(basins, view)
    display.Representation = "Surface"
    display.Ambient, display.Diffuse = 0.35, 0.7
    for port in ports:
        simple.Show(simple.OutputPort(basins, port), view)


def diagonal(source: Any) -> float:
    """Of the bounding box."""
    low, high = bounds_of(source)
    return float(np.linalg.norm(high - low))


def face_point(view: Any, surface: Any, point: list[float], zoom: float) -> None:
    """Looks straight down on a point of a mesh, from the side away from its middle."""
    data = fetch(surface)
    points = np.array([data.GetPoint(k) for k in range(data.GetNumberOfPoints())])
    nearest = points[np.argsort(np.linalg.norm(points - point, axis=1))[: len(points) // 20 + 3]]
    up, _, normal = np.linalg.svd(nearest - nearest.mean(0), full_matrices=False)[2]
    view.CameraFocalPoint, view.CameraViewUp = [0, 0, 0], up.tolist()
    view.CameraPosition = np.copysign(1, normal @ (point - points.mean(0))) * normal
    view.ResetCamera()
    view.GetActiveCamera().Dolly(zoom)


def aim_camera(view: Any, source: Any, tilt: float, zoom: float) -> None:
    """Looks down the thinnest side of the bounding box, tilted by so many degrees."""
    low, high = bounds_of(source)
    axis = int(np.argmin(high - low))
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = np.eye(3)[axis].tolist()
    view.CameraViewUp = np.eye(3)[axis - 1].tolist()
    view.ResetCamera()
    view.GetActiveCamera().Elevation(-tilt)
    view.GetActiveCamera().Dolly(zoom)


def show(scene: Scene) -> None:
    """The wave on the left; on the right both paths, over the basins or the curvature."""
    simple._DisableFirstRenderCameraReset()
    old_views, old_layouts = simple.GetViews(), simple.GetLayouts().values()
    scene.wave_view = new_view("Simulation")
    scene.map_view = new_view("Centre: predicted (black) and simulated (yellow)")
    scene.layout = side_by_side("Spiral drift", scene.wave_view, scene.map_view)
    for view in old_views:
        simple.Delete(view)
    for layout in old_layouts:
        simple.RemoveLayout(layout)

    if scene.basins:
        show_basins(scene.basins, scene.map_view)
    else:
        show_curvature(scene.field, scene.map_view)
        show_fibers(scene.field, scene.map_view)
    scene.simulation.UpdatePipeline(0)
    fetch(scene.simulation)
    inferno = "Inferno" if _IS_RECENT else "Inferno (matplotlib)"
    show_colours(scene.simulation, scene.wave_view, "u", inferno, [0, 1.15])
    radius = diagonal(scene.field) / 450
    show_path(scene.trajectory, scene.map_view, BLACK, 1.5 * radius)
    centres = show_path(
        simple.OutputPort(scene.simulation, 2), scene.map_view, YELLOW, 0.7 * radius
    )
    show_path(simple.OutputPort(scene.simulation, 1), scene.wave_view, GREEN, radius / 4)
    front = simple.Contour(registrationName="Wave outline", Input=scene.simulation)
    front.ContourBy, front.Isosurfaces = ["POINTS", "u"], [0.5]
    show_lines(front, scene.map_view, (0.35, 0.35, 0.35), 1.5)
    if scene.basins:
        for view in (scene.wave_view, scene.map_view):
            face_point(view, scene.field, scene.simulation.StartPoint[:], 1.15)
    else:
        aim_camera(scene.wave_view, scene.field, 25, 1.2)
        aim_camera(scene.map_view, scene.field, 0, 1.9)
    # Where the paths agree, the thin one would vanish inside the thick one.
    towards_camera = -np.array(scene.map_view.GetActiveCamera().GetDirectionOfProjection())
    translate(centres, (3 * radius * towards_camera).tolist())
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.SetActiveView(scene.wave_view)
    simple.SetActiveSource(scene.simulation)

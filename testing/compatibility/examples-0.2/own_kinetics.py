"""A spiral of typed equations on a sheet of 50 mm, with its period and its centre."""

from pathlib import Path

from paraview.simple import SpiralSource

from spiraldrift.outputs import fetch, point_values

wave = SpiralSource(Height="0", Fibers="None", Size=50, Spacing=0.25, Duration=2000)
wave.TransverseDiffusivity = 0.1  # square mm per ms
wave.Kinetics = "Custom"
wave.Kinetics.Equations = Path(__file__).with_name("fenton_karma.txt").read_text()
wave.UpdatePipeline(wave.Duration)
centres = fetch(wave, 2)
print("Period in ms:", point_values(centres, "Period").mean())
print("First centre:", *centres.GetPoint(0))

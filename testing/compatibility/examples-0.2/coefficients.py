"""The drift coefficients of FitzHugh-Nagumo kinetics, with their estimated errors."""

from paraview.simple import SpiralResponse

from spiraldrift.outputs import fetch

response = SpiralResponse(Kinetics="FitzHugh-Nagumo")
response.Kinetics.Beta = 0.7
response.UpdatePipeline()
table = fetch(response, port=1)
for name in ("Omega0", "Q0", "Q1", "Q2"):
    value, error = (table.GetColumnByName(column).GetValue(0) for column in (name, name + "Error"))
    print(f"{name} = {value:.4f} +- {error:.1g}")

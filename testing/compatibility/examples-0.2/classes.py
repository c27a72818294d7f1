"""The VTK classes in a plain VTK pipeline."""

from spiraldrift import filters

dome = filters.vtkFiberSheet()
dome.SetSize(10)
curvature = filters.vtkRicciCurvature()
curvature.SetInputConnection(dome.GetOutputPort())
curvature.Update()
ricci = curvature.GetOutput().GetPointData().GetArray("RCS")
print("RCS at the apex:", ricci.GetValue(ricci.GetNumberOfTuples() // 2))

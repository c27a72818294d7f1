<Filter name="RicciCurvature" label="Ricci Curvature" superclass="vtkSpiralMediumAlgorithm"
        summary="The curvature that makes spiral waves drift.">
  Adds RCS, the Ricci curvature scalar of the metric in which the medium's diffusion is isotropic.
  It is dT RCSShape + (dL - dT) RCSAnisotropy, where RCSShape is twice the Gaussian curvature and
  RCSAnisotropy comes from the fibres. All three are in 1 / length^2 of the data. FiberSingularity
  marks the points round which the fibres turn. With Conductivity or Second Fibers, RCS is that of
  the whole wall, and no longer that sum.
  <Use group="Input"/>
  <Use group="Medium"/>
  <Use group="Layers"/>
  <Use group="Curvature"/>
  <Output colours="RCS"/>
  <Use group="Given"/>
</Filter>

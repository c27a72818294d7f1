<Filter name="SpiralDriftField" label="Spiral Drift Field" superclass="vtkSpiralWaveAlgorithm"
        summary="Where a spiral wave drifts, and how fast it turns.">
  Adds the curvature arrays and, for a spiral centred on each point, its velocity Drift, the
  DriftPotential that it descends and its angular Frequency. Drift is the sum of DriftByCurvature,
  DriftByThickness, DriftByParameters and DriftByBoundary. Untrusted is not 0 where the prediction
  is in doubt: it adds 1 near a boundary, 2 near a singularity of the fibres, 4 where RCS is large
  on the core's scale, 8 off the surface and 16 where thickness or a parameter changes too much.
  Follow it with Drift Trajectory or Drift Basins.
  <Use group="Input"/>
  <Use group="Units"/>
  <Use group="Medium"/>
  <Use group="Wall"/>
  <Use group="Layers"/>
  <Use group="Curvature"/>
  <Use group="Kinetics"/>
  <Use group="Spiral"/>
  <Section label="Drift Law">
    <Choice name="Law" default="Automatic" choices="Automatic=2, Local=0, Finite Core=1">
      Local is the paper's law, for curvature that varies little across the spiral's core. Finite
      Core averages the curvature as the spiral does, and needs computed coefficients. Automatic is
      Local with manual coefficients, and with Newton's on a grid of uniform tissue in model units;
      else it is Finite Core.
    </Choice>
    <Switch name="BoundaryDrift" default="1" needs="Law=Automatic|Finite Core">
      Whether edges and scar push, carry and catch the spiral. Only the finite-core law feels them.
    </Switch>
    <Choice name="Coefficients" default="Computed" choices="Computed, Manual">
      Computed takes the coefficients from the response functions of the kinetics. Manual takes
      Omega0, Q0, Q1 and Q2 of a counterclockwise spiral, which cover curvature alone.
    </Choice>
    <Real name="Omega0" default="1.2751" unit="model units" min="0" needs="Coefficients=Manual">
      The angular frequency on a plane.
    </Real>
    <Real name="Q0" default="0.2424" unit="model units" needs="Coefficients=Manual">
      The gain in frequency for each unit of RCS.
    </Real>
    <Real name="Q1" default="0.643" unit="model units" needs="Coefficients=Manual">
      The mobility down the gradient of RCS.
    </Real>
    <Real name="Q2" default="0.357" unit="model units" needs="Coefficients=Manual">
      The mobility across the gradient of RCS.
    </Real>
  </Section>
  <Information name="NumberOfSolves" summary="solve_count" type="Int">
    How often the coefficients have been computed.
  </Information>
  <Output colours="RCS"/>
  <Use group="Given"/>
</Filter>

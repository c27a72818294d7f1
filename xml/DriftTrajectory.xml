<Filter name="DriftTrajectory" label="Drift Trajectory" superclass="vtkDriftFollower"
        keeps_input_visible="1"
        summary="The predicted path of a spiral wave.">
  Follows the Drift of a Spiral Drift Field from each seed, for Duration or until the path reaches a
  boundary. The polylines have the point arrays Time and SeedId.
  <Use group="Input"/>
  <Points name="Seeds" default="0 0 0">The points to start from. They are snapped to the surface.</Points>
  <Real name="Duration" default="200" unit="time" min="0">How long each seed drifts.</Real>
  <Output LineWidth="4"/>
  <Use group="Given"/>
</Filter>

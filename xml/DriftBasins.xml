<Filter name="DriftBasins" label="Drift Basins" superclass="vtkDriftFollower"
        summary="Where a spiral wave ends up from each start.">
  Follows the Drift of a Spiral Drift Field from every point. Basin numbers the attractors and
  closed orbits from 0, the one with the largest basin first; it is -1 where the spiral leaves
  through the boundary that ExitBoundary numbers, and -2 where it never settles. The second output
  holds the attractors, repellers, saddles and a point on each orbit, with Type 0 to 3; Pinned marks
  an attractor that is a hole or a scar. The third output draws the orbits. Confidence, from 0 to 1,
  says how often a start keeps its end when the drift is given an error as large as the law makes on
  an atrium. Apply Spiral Ensemble to check the map.
  <Use group="Input"/>
  <Integer name="ConfidenceSamples" default="16" min="0" panel="advanced">
    How many perturbed drifts Confidence is taken from. Each takes about as long as the map itself;
    0 leaves the array out.
  </Integer>
  <Output name="Basins" colours="Basin" InterpolateScalarsBeforeMapping="0"/>
  <Output name="Fixed Points" colours="Type" PointSize="11" RenderPointsAsSpheres="1"/>
  <Output name="Orbits" LineWidth="4"/>
</Filter>

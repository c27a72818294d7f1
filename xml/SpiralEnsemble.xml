<Filter name="SpiralEnsemble" label="Spiral Ensemble" superclass="vtkSpiralRunAlgorithm"
        summary="Where spiral waves end up, from many simulations.">
  Simulates one spiral from each start until it has settled, orbits, is pinned, is gone or has
  broken up. The first output is the surface. Its Basin numbers the attractors from 0, the one with
  the most starts first; it is -1 where the spiral is lost, and -2 where it breaks up or has not
  settled. Sensitive marks where a start close by may end elsewhere, and TipDensity is the mean
  number of tips on a unit of area. The other outputs hold the paths of the centres, the end of each
  with its Fate, and the attractors with their Share of the starts. After Drift Basins it also
  checks that map: MatchedBasin is Basin in the numbers of the prediction.
  <Use group="Input"/>
  <Use group="Handover"/>
  <Use group="Units"/>
  <Use group="Medium"/>
  <Use group="Wall"/>
  <Use group="Layers"/>
  <Use group="Kinetics"/>
  <Use group="Spiral"/>
  <Use group="Starts"/>
  <Use group="Phase"/>
  <Section label="Run">
    <Real name="Duration" default="300" unit="time" min="0">
      The longest that a start runs. Raising it lets the undecided ones go on from where they are.
    </Real>
    <Switch name="StopEarly" default="1" panel="advanced">
      Ends a run once its fate is clear. Without it, each spiral that is not lost runs for the whole
      Duration.
    </Switch>
  </Section>
  <Use group="Numerics"/>
  <Output name="Surface" colours="Basin MatchedBasin" InterpolateScalarsBeforeMapping="0"/>
  <Output name="Paths" LineWidth="2"/>
  <Output name="Ends" colours="Fate" PointSize="11" RenderPointsAsSpheres="1"/>
  <Output name="Attractors" PointSize="6" RenderPointsAsSpheres="1"/>
  <Use group="Given"/>
</Filter>

<Filter name="AnchoringSites" label="Anchoring Sites" superclass="vtkSpiralRunAlgorithm"
        summary="Where rotors anchor, and how often at each site.">
  Starts spirals all over the surface, at all phases, and lists the sites at which they stay. The
  first output is the surface. Its Site is the likeliest end of a spiral that starts there: the
  number of a site, -1 for dying out, or -2 for breaking up or drifting on. Probability is the
  chance of that end, and TipDensity the mean number of phase singularities on a unit of area. The
  second output has a point for each site, the largest first. Its Share of the starts lies between
  ShareLow and ShareHigh with 95% confidence. Predicted says whether the drift law has an attractor
  there. The other outputs hold the path and the end of each start.
  <Use group="Input"/>
  <Section label="Sites">
    <Choice name="Chirality" default="Both" choices="Both=0, Counterclockwise=1, Clockwise=-1">
      The sense in which the spirals turn, seen from the side that the surface's normal points to.
    </Choice>
    <Integer name="NumberOfStarts" default="512" min="1">
      How many spirals are started. Four times as many halve the intervals. Raising it keeps those
      that have run.
    </Integer>
    <Real name="TissueUncertainty" default="0" min="0" max="0.5">
      By what share the velocities and the cycle length may be wrong, such as 0.1 for 10%.
      Robustness is then the share of such tissues that have a site too.
    </Real>
    <Real name="Duration" default="0" unit="time" min="0" panel="advanced">
      The longest that a spiral is followed; 0 stands for 200 rotations. Raising it lets those that
      still drift go on from where they are.
    </Real>
  </Section>
  <Choice name="TissueFromInput" default="Always" choices="Always=1, Never=0" panel="advanced">
    Whether the Units, Medium, Wall and Kinetics that you do not give here come from a
    SpiralDriftField upstream.
  </Choice>
  <Use group="Handover"/>
  <Use group="Units"/>
  <Use group="Medium"/>
  <Use group="Wall"/>
  <Use group="Layers"/>
  <Use group="Kinetics"/>
  <Use group="Numerics"/>
  <Output name="Surface" colours="Site" InterpolateScalarsBeforeMapping="0"/>
  <Output name="Sites" PointSize="14" RenderPointsAsSpheres="1"/>
  <Output name="Paths"/>
  <Output name="Ends" colours="Fate" PointSize="6" RenderPointsAsSpheres="1"/>
  <Use group="Given"/>
</Filter>

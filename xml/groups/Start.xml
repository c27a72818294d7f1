<Group>
  <Section label="Start">
    <Choice name="Initiation" default="Spiral" choices="Spiral, S1-S2, Input Arrays, Paced">
      Spiral starts with one spiral centred on StartPoint, or pinned to the scar there. S1-S2 sends
      a wave from S1Point and breaks it with a second stimulus at StartPoint. Input Arrays goes on
      from the input's arrays of the kinetics' variables, such as a saved frame. Paced sends one
      beat, or several, from S1Point.
    </Choice>
    <Integer name="NumberOfBeats" default="1" min="1" needs="Initiation=Paced">
      How many stimuli are given, the first at time 0.
    </Integer>
    <Real name="PacingInterval" default="0" unit="time" min="0" needs="Initiation=Paced">
      From one beat to the next. With 0 the tissue has ample time to recover.
    </Real>
  </Section>
  <Point name="S1Point" label="S1 Point" needs="Initiation=S1-S2|Paced">
    Where the first stimulus is given, at time 0. It is snapped to the surface.
  </Point>
  <Section label="S2 Ellipse (Radius Across Fibers)">
    <Real name="S2Time" label="S2 Time" default="0" unit="time" min="0" needs="Initiation=S1-S2">
      When the second stimulus is given. With 0 it is when the back of the first wave passes
      StartPoint, which makes a pair of spirals.
    </Real>
    <Real name="S2Radius" label="S2 Radius" default="0" unit="data units" min="0"
          needs="Initiation=S1-S2">
      The second stimulus is an ellipse. This is its half-axis across the fibres; along them it is
      longer by the square root of dL / dT. With 0 it is a third of the spiral's wavelength.
    </Real>
  </Section>
  <Point name="StartPoint" label="Start Point" needs="Initiation=Spiral|S1-S2">
    The centre of the spiral, or of the second stimulus. It is snapped to the surface. A new
    simulation has the middle of its input's bounds.
  </Point>
</Group>

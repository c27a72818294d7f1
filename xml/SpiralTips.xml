<Filter name="SpiralTips" label="Spiral Tips"
        summary="The spirals in a simulation or a recording.">
  Finds the phase singularities in a result from any program, or in an optical recording. The first
  output is the surface with Phase and TipDensity, and with the ActivationTime, PulseDuration and
  LocalCycleLength of each point's last whole beat. The second holds the paths of the tips up to the
  present time, and the third those of their centres, with a point and a Period for each whole
  rotation. Go to the last frame to see them whole.
  <Use group="Input"/>
  <Array name="Voltage" index="0">
    The point or cell array with the wave, in any unit and of either sign. With None, it is the one
    that looks and is named most like a voltage.
  </Array>
  <Real name="Level" default="0.5" min="0" max="1" panel="advanced">
    The share of the way from the lowest voltage to the highest at which the tips lie.
  </Real>
  <Choice name="Polarity" default="Automatic" choices="Automatic=0, Rising=1, Falling=-1"
          panel="advanced">
    Which way the signal goes in an upstroke. The maps of the last beat depend on it, but the tips do
    not. Automatic takes the steeper stroke for the upstroke.
  </Choice>
  <Real name="Delay" default="0" unit="time" min="0" panel="advanced">
    Between the two values that give the phase. With 0 it follows from the frames, the cycle and the
    noise.
  </Real>
  <Real name="MinimumLifetime" default="0.5" unit="rotations" min="0">
    Tips that live less long are left out.
  </Real>
  <Use group="Waves"/>
</Filter>

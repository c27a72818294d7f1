<Group>
  <Section label="Units">
    <Choice name="Tissue" default="Custom" choices="Custom, Atrial Fibrillation">
      A preset of physical units, velocities, a cycle length and a duration. It fills in those that
      you do not give. Atrial Fibrillation has the cycle length of induced sustained fibrillation in
      human right atria, and velocities between the median and the slowest in patients' atria.
      <Preset choice="Atrial Fibrillation" Units="Physical" LongitudinalVelocity="0.6"
              TransverseVelocity="0.3" CycleLength="169"/>
      <Preset choice="Atrial Fibrillation" filters="SpiralSimulation SpiralSource" Duration="3400"/>
      <Preset choice="Atrial Fibrillation" filters="SpiralEnsemble" Duration="10000"/>
    </Choice>
    <Choice name="Units" default="Model" choices="Model, Physical" role="tissue">
      With Physical, all times are in ms, and the velocities and the cycle length take the place of
      LengthUnit and the diffusivities.
    </Choice>
    <Choice name="DataUnit" default="Automatic" choices="Automatic, um, mm, cm, m" role="tissue"
            needs="Units=Physical">
      The unit of the coordinates. Automatic takes the one in which the surface has a heart's size.
    </Choice>
    <Real name="LongitudinalVelocity" default="0.6" unit="m/s" min="0" role="tissue"
          needs="Units=Physical">Of one plane wave in resting tissue, along the fibres.</Real>
    <Real name="TransverseVelocity" default="0.3" unit="m/s" min="0" role="tissue"
          needs="Units=Physical">Of that wave across the fibres, or in tissue without any.</Real>
    <Real name="CycleLength" default="169" unit="ms" min="0" role="tissue" needs="Units=Physical">
      The period of the spiral on a plane. Kinetics in ms have a period of their own.
    </Real>
    <Information name="UnitsInUse" summary="units" type="String" needs="Units=Physical">
      The units of the last result, with the guess at that of the data.
    </Information>
  </Section>
</Group>

<Filter name="SpiralMobilitySweep" label="Spiral Mobility Sweep"
        superclass="vtkSpiralDiscAlgorithm" proxy="SweepSourceProxy" view="XYChartView"
        summary="The drift coefficients along one parameter of the kinetics.">
  Makes the table of Spiral Response with a row for each value of the parameter, and opens it in a
  line chart. A value without a spiral that stays in place gets NaN.
  <Use group="Kinetics"/>
  <Section label="Sweep">
    <Text name="Parameter" default="A">
      The parameter of the kinetics to vary, by its name without spaces.
    </Text>
    <Real name="Range" default="1.1 1.4">The first and the last value of that parameter.</Real>
    <Integer name="NumberOfValues" default="13" min="1">
      How many evenly spaced values are solved for.
    </Integer>
  </Section>
  <Use group="Disc"/>
</Filter>

<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SweepSourceProxy name="SpiralMobilitySweep" class="vtkSpiralMobilitySweep" label="Spiral Mobility Sweep">
      <Documentation short_help="The drift coefficients along one parameter of the kinetics."
                     long_help="The drift coefficients along one parameter of the kinetics.">
        Makes the table of Spiral Response with a row for each value of the parameter, and opens
        it in a line chart. A value without a spiral that stays in place gets NaN.
      </Documentation>
      @Kinetics@
      <StringVectorProperty name="Parameter" command="SetParameter"
                            number_of_elements="1" default_values="A">
        <Documentation>The parameter of the kinetics to vary, by its name without spaces.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Range" command="SetRange"
                            number_of_elements="2" default_values="1.1 1.4">
        <Documentation>Its first and its last value.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="NumberOfValues" command="SetNumberOfValues"
                         number_of_elements="1" default_values="13">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>How many evenly spaced values are solved for.</Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Sweep">
        <Property name="Parameter"/>
        <Property name="Range"/>
        <Property name="NumberOfValues"/>
      </PropertyGroup>
      @Disc@
      <Hints>
        <ShowInMenu category="Spiral Drift"/>
        <View type="XYChartView"/>
      </Hints>
    </SweepSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

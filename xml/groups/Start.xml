<IntVectorProperty name="Initiation" command="SetInitiation"
                   number_of_elements="1" default_values="@DefaultInitiation@">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Spiral"/>
    <Entry value="1" text="S1-S2"/>
    <Entry value="2" text="Input Arrays"/>
    <Entry value="3" text="Paced"/>
  </EnumerationDomain>
  <Documentation>
    Spiral starts with one spiral centred on Start Point, or pinned to the scar there.
    S1-S2 sends a wave from S1 Point and breaks
    it with a second stimulus at Start Point. Input Arrays goes on from the input's arrays of the
    kinetics' variables, such as a saved frame. Paced sends one beat, or several, from S1 Point.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="S1Point" label="S1 Point" command="SetS1Point"
                      number_of_elements="3" default_values="0 0 0">
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Initiation" values="1 3"/>
  </Hints>
  <Documentation>Where the first stimulus is given, at time 0. It is snapped to the surface.</Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="S2Time" label="S2 Time" command="SetS2Time"
                      number_of_elements="1" default_values="@DefaultS2Time@">
  <DoubleRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Initiation" value="1"/>
  </Hints>
  <Documentation>
    When the second stimulus is given. With 0 it is when the back of the first wave passes Start
    Point, which makes a pair of spirals.
  </Documentation>
</DoubleVectorProperty>
<DoubleVectorProperty name="S2Radius" label="S2 Radius" command="SetS2Radius"
                      number_of_elements="1" default_values="@DefaultS2Radius@">
  <DoubleRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Initiation" value="1"/>
  </Hints>
  <Documentation>
    The second stimulus is an ellipse. This is its half-axis across the fibres, in data units; along
    them it is longer by the square root of the ratio of the diffusivities. With 0 it is a third of
    the spiral's wavelength.
  </Documentation>
</DoubleVectorProperty>
<IntVectorProperty name="NumberOfBeats" command="SetNumberOfBeats"
                   number_of_elements="1" default_values="@DefaultNumberOfBeats@">
  <IntRangeDomain name="range" min="1"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Initiation" value="3"/>
  </Hints>
  <Documentation>How many stimuli are given, the first at time 0.</Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="PacingInterval" command="SetPacingInterval"
                      number_of_elements="1" default_values="@DefaultPacingInterval@">
  <DoubleRangeDomain name="range" min="0"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Initiation" value="3"/>
  </Hints>
  <Documentation>
    The time from one beat to the next. With 0 the tissue has ample time to recover.
  </Documentation>
</DoubleVectorProperty>
<PropertyGroup label="Start">
  <Property name="Initiation"/>
  <Property name="NumberOfBeats"/>
  <Property name="PacingInterval"/>
</PropertyGroup>
<PropertyGroup label="S1 Point" name="S1Point" panel_widget="InteractiveHandle">
  <Property function="WorldPosition" name="S1Point"/>
  <Hints>
    <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                             property="Initiation" values="1 3"/>
  </Hints>
</PropertyGroup>
<PropertyGroup label="S2 Ellipse (Radius Across Fibers)">
  <Property name="S2Time"/>
  <Property name="S2Radius"/>
</PropertyGroup>

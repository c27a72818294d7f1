<IntVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="0">
  <EnumerationDomain name="enum">
    <Entry value="0" text="Automatic"/>
    <Entry value="1" text="Newton"/>
    <Entry value="2" text="Averaging"/>
  </EnumerationDomain>
  <Documentation>
    Newton solves for a rigidly rotating spiral and its response functions on a disc. Averaging measures
    the mean drift in simulations, which also works with meander and for cardiac models, and takes from
    seconds to minutes. Automatic takes Newton where it can.
  </Documentation>
</IntVectorProperty>
<DoubleVectorProperty name="DiscRadius" command="SetDiscRadius"
                      number_of_elements="1" default_values="0" panel_visibility="advanced">
  <DoubleRangeDomain name="range" min="0"/>
  <Documentation>
    The radius of the disc in model lengths. At 0 it adapts to the core.
  </Documentation>
</DoubleVectorProperty>
<IntVectorProperty name="NumberOfRings" command="SetNumberOfRings"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Documentation>
    Grid points along the radius, at least 24. At 0 they adapt to the front.
  </Documentation>
</IntVectorProperty>
<IntVectorProperty name="NumberOfSectors" command="SetNumberOfSectors"
                   number_of_elements="1" default_values="0" panel_visibility="advanced">
  <IntRangeDomain name="range" min="0"/>
  <Documentation>
    Grid points around the disc: an even number, at least 16. At 0 they adapt to the front.
  </Documentation>
</IntVectorProperty>
<PropertyGroup label="Disc">
  <Property name="DiscRadius"/>
  <Property name="NumberOfRings"/>
  <Property name="NumberOfSectors"/>
</PropertyGroup>

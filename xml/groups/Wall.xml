<Group>
  <Section label="Wall">
    <Array name="ScarMask" index="1" role="tissue">
      A point or cell array that is 0 on tissue. Any other value is scar, which does not conduct and
      stays at rest. A point of scar takes out the cells round it.
    </Array>
    <Array name="Thickness" index="4" role="tissue">
      A point or cell array with the thickness of the wall, in any unit. Only its ratios matter.
    </Array>
    <Real name="LineConductivity" default="1" min="0" role="tissue" panel="advanced">
      A factor on the conductance of the line elements that join the layers of a bilayer model in a
      simulation. With 0 the layers are independent.
    </Real>
  </Section>
  <!-- ParaView 5.11 labels neither a table of text nor its columns. -->
  <Section label="Parameter Maps (Parameter, Array)">
    <Table name="ParameterMaps" columns="Parameter Array" role="tissue">
      Parameters of the kinetics that vary, each with the point or cell array that holds its own
      values. InhibitorDiffusivity cannot vary.
    </Table>
  </Section>
  <Section label="Region Values (Tag, Property, Value)">
    <Table name="RegionValues" columns="Tag Property Value" role="tissue">
      Values by region: a tag, then Thickness, Conductivity or a parameter of the kinetics, then its
      value there. Tags without a row take the row of the tag *, or else a conductivity of 1 and the
      parameters of the kinetics.
    </Table>
    <Array name="RegionTags" index="5" on_cells="1" role="tissue" panel="advanced">
      The array of tags for RegionValues. With None it is the cell array Region, elemTag, ElemTag,
      tags, CellEntityIds or gmsh:physical.
    </Array>
  </Section>
</Group>

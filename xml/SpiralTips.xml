<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <StyledSourceProxy name="SpiralTips" class="vtkSpiralTips" label="Spiral Tips">
      <Documentation short_help="The spirals in a simulation or a recording."
                     long_help="Finds and follows the spirals in one voltage array in time.">
        Finds the phase singularities in a result from any program, or in an optical recording. The
        first output is the surface with Phase and TipDensity. The second holds the paths of the tips
        up to the present time, and the third those of their centres, with a point and a Period for
        each whole rotation. Go to the last frame to see them whole.
      </Documentation>
      @Input@
      <StringVectorProperty name="Voltage" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values="0;0;0;0;None"
                            default_values_delimiter=";">
        <ArrayListDomain name="array_list" input_domain_name="scalars" none_string="None">
          <RequiredProperties>
            <Property name="Input" function="Input"/>
          </RequiredProperties>
        </ArrayListDomain>
        <Documentation>
          The point or cell array with the wave, in any unit and of either sign. With None, it is the
          one named like V, Vm or u, or else the only scalar.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Level" command="SetLevel" number_of_elements="1"
                            default_values="@DefaultLevel@" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          The share of the way from the lowest voltage to the highest at which the tips lie.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Delay" command="SetDelay" number_of_elements="1"
                            default_values="@DefaultDelay@" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The time between the two values that give the phase. With 0 it follows from the frames,
          the cycle and the noise.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MinimumLifetime" command="SetMinimumLifetime"
                            number_of_elements="1" default_values="@DefaultMinimumLifetime@">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>In rotations. Tips that live less long are left out.</Documentation>
      </DoubleVectorProperty>
      <OutputPort name="Surface" index="0"/>
      <OutputPort name="Tips" index="1"/>
      <OutputPort name="Centres" index="2"/>
      <Hints>
        <ShowInMenu category="Spiral Drift"/>
        <FirstLook port="1" LineWidth="2"/>
        <FirstLook port="2" LineWidth="4" PointSize="6"/>
      </Hints>
    </StyledSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

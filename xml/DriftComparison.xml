<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <StyledSourceProxy name="DriftComparison" class="vtkDriftComparison" label="Drift Comparison">
      <Documentation short_help="Observed paths against the prediction."
                     long_help="Compares observed paths with a drift field, and fits its coefficients.">
        Takes a Spiral Drift Field as Input, and the Centres of Spiral Tips or of a simulation as
        Paths. The first output is the predicted path from the start of each. The second is a table of
        how far they miss. The third holds the Q1 and Q2 that fit the observed drift best, with their
        errors, to be typed in as manual coefficients.
      </Documentation>
      @Input@
      <InputProperty name="Paths" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Centres with Time, and maybe TipId, Chirality, Period and Pinned. They are taken at their
          last time step.
        </Documentation>
      </InputProperty>
      <IntVectorProperty name="SkippedRotations" command="SetSkippedRotations"
                         number_of_elements="1" default_values="@DefaultSkippedRotations@">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The centres to leave out at the start of each path, while its spiral forms.
        </Documentation>
      </IntVectorProperty>
      <OutputPort index="0" name="Predicted"/>
      <OutputPort index="1" name="Misses"/>
      <OutputPort index="2" name="Fit"/>
      <Hints>
        <ShowInMenu category="Spiral Drift"/>
        <FirstLook port="0" LineWidth="4"/>
        <Visibility replace_input="0"/>
      </Hints>
    </StyledSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

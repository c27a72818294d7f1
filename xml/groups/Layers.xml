<Group>
  <Section label="Wall">
    <Array name="Conductivity" index="3" role="tissue">
      A point or cell array that multiplies both diffusivities, so waves run faster by its square
      root. Its values lie from 1e-6 to 1e6, or are 0 for scar.
    </Array>
    <Array name="SecondFibers" index="2" components="any" role="tissue">
      The fibres of the wall's other layer, in any form that Fibers takes. The two layers are
      tightly coupled, so they diffuse with the mean of their tensors.
    </Array>
  </Section>
  <!-- Through this the proxy tells of a file of fibres that lies beside the mesh. -->
  <StringVectorProperty name="FiberGuess" command="SetFiberGuess" number_of_elements="2"
                        is_internal="1" panel_visibility="never"/>
</Group>

<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <AbortableSourceProxy name="SpiralResponse" class="vtkSpiralResponse" label="Spiral Response">
      <Documentation short_help="A planar spiral, its response functions and drift coefficients."
                     long_help="A planar spiral, its response functions and drift coefficients.">
        Finds the counterclockwise spiral on a plane. The first output holds its variables and, if it
        rotates rigidly, its response functions for rotation and translation. The second is a
        table of Omega0, Q0, Q1, Q2, Gamma1 and Gamma2 with their estimated errors. The third has
        Q0, Q1 and Q2 against the wavenumber of the curvature.
      </Documentation>
      @Kinetics@
      @Disc@
      <OutputPort index="0" name="Disc"/>
      <OutputPort index="1" name="Coefficients"/>
      <OutputPort index="2" name="Kernel"/>
      <Hints>
        <ShowInMenu category="Spiral Drift"/>
      </Hints>
    </AbortableSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

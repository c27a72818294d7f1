<Filter name="SpiralResponse" label="Spiral Response" superclass="vtkSpiralDiscAlgorithm"
        summary="A planar spiral, its response functions and drift coefficients.">
  Finds the counterclockwise spiral on a plane. The first output holds its variables and, if it
  rotates rigidly, its response functions for rotation and translation. The second is a table of
  Omega0, Q0, Q1, Q2, Gamma1 and Gamma2 with their estimated errors. The third has Q0, Q1 and Q2
  against the wavenumber of the curvature.
  <Use group="Kinetics"/>
  <Use group="Disc"/>
  <Output name="Disc"/>
  <Output name="Coefficients"/>
  <Output name="Kernel"/>
</Filter>

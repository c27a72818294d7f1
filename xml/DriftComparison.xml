<Filter name="DriftComparison" label="Drift Comparison" keeps_input_visible="1"
        summary="Observed paths against the prediction.">
  Takes a Spiral Drift Field as Input, and the Centres of Spiral Tips or of a simulation as Paths.
  The first output is the predicted path from the start of each. The second is a table of how far
  they miss. The third holds the Q1 and Q2 that fit the observed drift best, with their errors, to
  be typed in as manual coefficients.
  <Use group="Input"/>
  <Input name="Paths" port="1">
    Centres with Time, and maybe TipId or SeedId, Chirality, Period and Pinned. They are taken at
    their last time step.
  </Input>
  <Integer name="SkippedRotations" default="2" min="0">
    The centres to leave out at the start of each path, while its spiral forms.
  </Integer>
  <Output name="Predicted" LineWidth="4"/>
  <Output name="Misses"/>
  <Output name="Fit"/>
</Filter>

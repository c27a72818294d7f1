<Filter name="SpiralSimulation" label="Spiral Simulation" superclass="vtkSpiralRunAlgorithm"
        summary="A spiral wave running on the surface.">
  Solves the reaction-diffusion equations on the input, from a spiral centred on Start Point. The
  first output is the surface with the model's variables and Phase. The second holds the paths of
  the tips, and the third the paths of their centres, with a point and a Period for each whole
  rotation. Pinned is 1 on both while the spiral circles a scar or a hole. Press Play to run it.
  <Use group="Input"/>
  <Use group="Handover"/>
  <Use group="Units"/>
  <Use group="Medium"/>
  <Use group="Wall"/>
  <Use group="Layers"/>
  <Use group="Kinetics"/>
  <Use group="Spiral"/>
  <Use group="Start"/>
  <Use group="Phase"/>
  <Use group="Run"/>
  <Use group="Numerics"/>
  <Use group="Waves"/>
  <Use group="Given"/>
</Filter>

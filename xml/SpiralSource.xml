<Filter name="SpiralSource" label="Spiral Source" superclass="vtkSpiralSimulation"
        summary="A spiral wave running on a sheet with fibres.">
  A Fiber Sheet and a Spiral Simulation in one, with the paper's experiments as presets. The first
  output is the surface with the model's variables and Phase. The second holds the paths of the
  tips, and the third the paths of their centres, with a point and a Period for each whole rotation.
  Press Play to run it.
  <Choice name="Preset" default="Custom" choices="Custom, Fig. 3, Fig. 4a, Fig. 4b, Fig. 5a,
                                                  Fig. 5a Isotropic, Fig. 5b, Fig. 5b Isotropic">
    The surface, medium, kinetics, start and duration of one of the paper's experiments. It fills in
    those that you do not give.
    <Preset Units="Model" Spacing="0.1" Fibers="Fibers" TransverseDiffusivity="1" LengthUnit="1"
            FiberSmoothing="0" Chirality="Counterclockwise" Kinetics="Barkley"
            Kinetics.Epsilon="0.025"/>
    <Preset choice="Fig. 3" Height="-0.1*(x^2 + y^2)" FiberAngle="0" Size="40"
            LongitudinalDiffusivity="1" StartPoint="2 0 -0.4" Duration="300" Kinetics.A="0.7"
            Kinetics.B="0.01" Kinetics.InhibitorDiffusivity="1"/>
    <Preset choice="Fig. 4a" Height="0" FiberAngle="pi/40*(x + y)" Size="30"
            LongitudinalDiffusivity="4" StartPoint="2 2 0" Duration="200" Kinetics.A="1.3"
            Kinetics.B="0.19" Kinetics.InhibitorDiffusivity="0"/>
    <Preset choice="Fig. 4b" Height="0" FiberAngle="pi/40*(x + y)" Size="30"
            LongitudinalDiffusivity="4" StartPoint="2 0 0" Duration="120" Kinetics.A="1.1"
            Kinetics.B="0.19" Kinetics.InhibitorDiffusivity="0"/>
    <Preset choice="Fig. 5a" Height="-0.05*(x^2 + y^2)" FiberAngle="pi/40*(x + y)" Size="40"
            LongitudinalDiffusivity="4" StartPoint="2 2 -0.4" Duration="400" Kinetics.A="1.3"
            Kinetics.B="0.19" Kinetics.InhibitorDiffusivity="0"/>
    <Preset choice="Fig. 5a Isotropic" Height="-0.05*(x^2 + y^2)" FiberAngle="0" Size="40"
            LongitudinalDiffusivity="1" StartPoint="2 2 -0.4" Duration="2000" Kinetics.A="1.3"
            Kinetics.B="0.19" Kinetics.InhibitorDiffusivity="0"/>
    <Preset choice="Fig. 5b" Height="-0.025*(x^2 + y^2)" FiberAngle="pi/80*(x + y)" Size="80"
            LongitudinalDiffusivity="4" StartPoint="4 0 -0.4" Duration="1500" Kinetics.A="1.1"
            Kinetics.B="0.19" Kinetics.InhibitorDiffusivity="0"/>
    <Preset choice="Fig. 5b Isotropic" Height="-0.025*(x^2 + y^2)" FiberAngle="0" Size="80"
            LongitudinalDiffusivity="1" StartPoint="8 0 -1.6" Duration="1500" Kinetics.A="1.1"
            Kinetics.B="0.19" Kinetics.InhibitorDiffusivity="0"/>
  </Choice>
  <Use group="Sheet"/>
  <Section label="Medium">
    <Text name="Fibers" default="Fibers" choices="Fibers, None" role="medium">
      With None the medium is isotropic and has the transverse diffusivity.
    </Text>
  </Section>
  <Use group="Medium"/>
  <Use group="Units"/>
  <Use group="Kinetics"/>
  <Use group="Spiral"/>
  <Use group="Start"/>
  <Use group="Phase"/>
  <Use group="Run"/>
  <Use group="Numerics"/>
  <Use group="Waves"/>
  <Use group="Given"/>
</Filter>

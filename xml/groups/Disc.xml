<Group>
  <Choice name="Method" default="Automatic" choices="Automatic, Newton, Averaging">
    Newton solves for a rigidly rotating spiral and its response functions on a disc. Averaging
    measures the mean drift in simulations, which also works with meander and for cardiac models,
    and takes from seconds to minutes. Automatic takes Newton where it can.
  </Choice>
  <Section label="Disc">
    <Real name="DiscRadius" default="0" unit="model lengths" min="0" panel="advanced">
      The radius of the disc. At 0 it adapts to the core.
    </Real>
    <Integer name="NumberOfRings" default="0" min="0" panel="advanced">
      Grid points along the radius, at least 24. At 0 they adapt to the front.
    </Integer>
    <Integer name="NumberOfSectors" default="0" min="0" panel="advanced">
      Grid points around the disc: an even number, at least 16. At 0 they adapt to the front.
    </Integer>
  </Section>
</Group>

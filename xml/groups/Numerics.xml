<Group>
  <Section label="Run">
    <Choice name="Scheme" default="High Order" choices="High Order, Nine Point">
      High Order is the more exact, and on a grid twice as coarse also the faster. Nine Point is the
      paper's scheme. On a mesh it stands for plain linear elements, and High Order removes their
      leading error.
    </Choice>
    <Real name="TimeStepScale" default="1" min="0.01" max="1" panel="advanced">
      Shortens the time step that the scheme picks, to check convergence.
    </Real>
    <Choice name="Coarsening" default="Automatic" choices="Automatic=1, Never=0, Always=2"
            panel="advanced">
      Where a mesh is much finer than the wave needs, computes on some of its points and
      interpolates to the rest. Their scatter adds a slight drift of its own, so Automatic does it
      only on a surface that is rough on the scale of the spiral's core, as a heart is. A grid is
      never coarsened.
    </Choice>
  </Section>
  <Information name="NumberOfStepsTaken" summary="steps" type="Double">
    The steps that the present run has taken, repeats included.
  </Information>
  <Information name="NumberOfNodes" summary="node_count" type="Double">
    The points that the wave is computed on.
  </Information>
</Group>

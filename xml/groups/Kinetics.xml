<Group>
  <Kinetics name="Kinetics" default="Barkley" role="medium" needs="Coefficients=Computed">
    The reaction model, with its parameters or its typed equations.
  </Kinetics>
</Group>

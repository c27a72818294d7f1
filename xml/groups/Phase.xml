<Group>
  <Real name="StartPhase" default="0" unit="degrees" needs="Initiation=Spiral" panel="advanced">
    How far the spiral is turned ahead at the start, in its own sense. The angle 0 is fixed to the
    axes of the data. On rough tissue, where a spiral ends depends on this.
  </Real>
</Group>

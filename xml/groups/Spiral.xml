<Group>
  <Choice name="Chirality" default="Counterclockwise" choices="Counterclockwise=1, Clockwise=-1"
          role="chirality" needs="Initiation=Spiral">
    The sense of rotation, seen from the side that the surface's normal points to. On a FiberSheet
    that is from above.
  </Choice>
</Group>

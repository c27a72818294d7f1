<Group>
  <Section label="Surface">
    <Text name="Height" default="-0.05*(x^2 + y^2)">
      The height z, as an expression in x and y. It may use pi and the functions of the Calculator.
    </Text>
    <Text name="FiberAngle" default="pi/40*(x + y)" unit="radians">
      The angle of the fibres from the x axis, seen from above, as an expression in x and y.
    </Text>
    <Real name="Size" default="30" unit="data units" min="0">
      The side of the square, which is centred on the origin.
    </Real>
    <Real name="Spacing" default="0.1" unit="data units" min="0">
      The distance between points in x and y. A side has Size / Spacing + 1 points.
    </Real>
  </Section>
</Group>

<Group>
  <Section label="Starts">
    <Integer name="NumberOfStarts" default="64" min="1">
      How many starts are spread evenly if there are no Seeds. Raising it keeps those that have run.
    </Integer>
    <Points name="Seeds">Starts of your own. They are snapped to the surface.</Points>
    <Information name="Agreement" summary="agreement" type="String">
      After DriftBasins: the share of the starts that end where its map says, of those whose end is
      known.
    </Information>
  </Section>
</Group>

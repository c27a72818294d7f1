<Group>
  <Output name="Surface" colours="Phase"/>
  <Output name="Tips" LineWidth="2"/>
  <Output name="Centres" LineWidth="4" PointSize="6"/>
</Group>

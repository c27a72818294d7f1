<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <StyledSourceProxy name="DriftBasins" class="vtkDriftBasins" label="Drift Basins">
      <Documentation short_help="Where a spiral wave ends up from each start."
                     long_help="Where a spiral wave ends up from each start.">
        Follows the Drift of a Spiral Drift Field from every point. Basin numbers the attractors
        from 0, the one with the largest basin first; it is -1 where the spiral leaves through the
        boundary that ExitBoundary numbers, and -2 where it never settles. The second output holds
        the attractors, repellers and saddles, with Type 0, 1 and 2.
      </Documentation>
      @Input@
      <OutputPort index="0" name="Basins"/>
      <OutputPort index="1" name="Fixed Points"/>
      <Hints>
        <ShowInMenu category="Spiral Drift"/>
        <FirstLook port="0" InterpolateScalarsBeforeMapping="0"/>
        <FirstLook port="1" PointSize="11" RenderPointsAsSpheres="1"/>
      </Hints>
    </StyledSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

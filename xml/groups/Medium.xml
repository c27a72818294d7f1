<Group>
  <Section label="Medium">
    <Array name="Fibers" default="Automatic" index="0" components="any" role="medium">
      The fibre direction, on points or cells: vectors of any length and either sign, which are
      projected onto the surface; a fibre and a sheet in one array; a tensor, of which only the
      direction counts; the first of scalars such as fiber_x, fiber_y and fiber_z; or an angle from
      the x axis. By default the array is found by its name. With None the medium is isotropic, and
      has the transverse diffusivity or velocity.
    </Array>
    <Real name="LongitudinalDiffusivity" default="4" unit="model units" min="0" role="medium"
          needs="Units=Model">The diffusivity dL along the fibres.</Real>
    <Real name="TransverseDiffusivity" default="1" unit="model units" min="0" role="medium"
          needs="Units=Model">The diffusivity dT across the fibres.</Real>
    <Real name="LengthUnit" default="1" unit="data units" min="0" role="medium" needs="Units=Model">
      The size of one model length. With the default kinetics a front rises within one model length
      and the waves are 12 apart, so a larger value gives a larger spiral.
    </Real>
    <Real name="FiberSmoothing" default="0" unit="data units" min="0" role="medium">
      The standard deviation of a Gaussian that smooths the fibres. The drift depends on their third
      derivatives, so measured fibres usually need it.
    </Real>
  </Section>
</Group>

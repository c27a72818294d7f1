<Filter name="FiberSheet" label="Fiber Sheet"
        summary="A curved square sheet with fibres.">
  Makes the structured surface z = Height(x, y) with unit tangent vectors in the point array Fibers.
  <Use group="Sheet"/>
</Filter>

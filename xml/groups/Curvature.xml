<Group>
  <Information name="TypicalRCS" summary="typical_rcs" type="Double">
    A size that few values of RCS exceed. The first colour scale ends there.
  </Information>
</Group>

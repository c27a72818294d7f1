<Group>
  <Section label="Run">
    <Real name="Duration" default="100" unit="time" min="0">
      The last time. Under model units a rotation takes about 5.
    </Real>
    <Integer name="NumberOfFrames" default="201" min="2">
      How many time steps are offered from 0 to Duration, both included. It has no effect on the
      result at any time.
    </Integer>
    <Real name="CheckpointMemory" default="256" unit="MB" min="0" panel="advanced">
      For saved states. More of them make going back in time quicker, and change no result.
    </Real>
  </Section>
  <Use group="Times"/>
</Group>

<Group>
  <Text name="GivenSettings" default="Changed" panel="advanced">
    The names of the settings that you have given. The others show what a preset, the input or the
    default gives them. Remove a name to hand that setting back; one that you add gets
    its default. The word Changed stands for all
    that differ from their defaults.
  </Text>
</Group>

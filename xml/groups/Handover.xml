<Group>
  <Choice name="TissueFromInput" default="Automatic"
          choices="Automatic=2, Always=1, With Chirality=3, Never=0">
    Whether the Units, Medium, Wall and Kinetics that you do not give here come from a
    SpiralDriftField upstream. With Chirality takes its Chirality too. Automatic is With Chirality
    in an ensemble after DriftBasins, and Always if the field has physical units or any setting of
    the Wall; else it takes nothing, and warns of what differs.
  </Choice>
  <!-- The proxy reads the input's record through this, for ParaView itself tells only its start. -->
  <StringVectorProperty name="InputRecord" command="GetInputRecord" information_only="1"
                        number_of_elements="1" default_values="" panel_visibility="never">
    <SimpleStringInformationHelper/>
  </StringVectorProperty>
</Group>

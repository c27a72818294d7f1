<DoubleVectorProperty name="TypicalRCS" command="GetTypicalRCS"
                      information_only="1" number_of_elements="1" default_values="0">
  <SimpleDoubleInformationHelper/>
  <Documentation>A size that few values of RCS exceed. The first colour scale ends there.</Documentation>
</DoubleVectorProperty>

<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <AbortableSourceProxy name="IGBReader" class="vtkIGBReader" label="IGB Reader">
      <Documentation short_help="Reads a result of openCARP."
                     long_help="Reads an .igb or .dat result of openCARP with its mesh.">
        Reads the frames of an .igb file as time steps, or the one array of a .dat file, gzipped or
        not. The output is the mesh with an array that is named after the file. Follow it with Spiral
        Tips to find the spirals.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>The .igb or .dat file.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MeshFileName" command="SetMeshFileName" number_of_elements="1"
                            default_values="" animateable="0">
        <FileListDomain name="files" optional="1"/>
        <Hints>
          <FileChooser extensions="pts elem surf bpts belem pts.gz elem.gz surf.gz bpts.gz belem.gz"
                       file_description="openCARP mesh"/>
        </Hints>
        <Documentation>
          Any file of the mesh, or a .surf file for one face of a volume. If empty, it is the mesh
          beside the result that has its name, or else its number of points.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" repeatable="1" information_only="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the frames.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ReaderFactory file_description="openCARP result" extensions="igb igb.gz dat dat.gz"
                       filename_patterns="*.[iI][gG][bB] *.[iI][gG][bB].[gG][zZ]
                                          *.[dD][aA][tT] *.[dD][aA][tT].[gG][zZ]"/>
      </Hints>
    </AbortableSourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

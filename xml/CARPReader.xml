<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="CARPReader" class="vtkCARPReader" label="CARP Reader">
      <Documentation short_help="Reads an openCARP mesh."
                     long_help="Reads an openCARP mesh from its .pts, .elem and .lon files.">
        Reads NAME.pts, NAME.elem and, if it exists, NAME.lon. The coordinates keep the files' unit,
        usually micrometres. The cell arrays are Region, Fibers and, if the .lon file has them,
        Sheets.
      </Documentation>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>Any of the mesh's files; the others must lie beside it.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ReaderFactory extensions="pts elem lon" file_description="openCARP mesh"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>

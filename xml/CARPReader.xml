<Filter name="CARPReader" label="CARP Reader"
        summary="Reads an openCARP mesh.">
  Reads NAME.pts, NAME.elem and, if it exists, NAME.lon, as text or in binary, gzipped or not. A
  .surf file gives its faces, with the fibres of the elements behind them. The coordinates keep the
  files' unit, usually micrometres. The cell arrays are Region, Fibers and, if the files have them,
  Sheets and Surface, which numbers the blocks of a .surf file.
  <File name="FileName" panel="never">Any of the mesh's files; the others must lie beside it.</File>
  <File name="LonFileName" extensions="lon blon lon.gz blon.gz" description="openCARP fibres">
    The .lon or .blon file to take the fibres from, or None. If empty, it is the one that has the
    mesh's name.
  </File>
  <File name="PointsFileName" extensions="pts bpts pts.gz bpts.gz" description="openCARP points"
        panel="advanced">
    The .pts file of the mesh that a .surf or .lon file belongs to. If empty, it is the one whose
    name starts that file's, or else the only one beside it.
  </File>
  <Reader extensions="pts elem lon surf bpts belem blon" description="openCARP mesh"
          recogniser="sd_carp_recognise"/>
</Filter>

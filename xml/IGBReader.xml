<Filter name="IGBReader" label="IGB Reader"
        summary="Reads a result of openCARP.">
  Reads the frames of an .igb file as time steps, or the one array of a .dat file, gzipped or not.
  The output is the mesh with an array that is named after the file. Follow it with Spiral Tips to
  find the spirals.
  <File name="FileName" panel="never">The .igb or .dat file.</File>
  <File name="MeshFileName" description="openCARP mesh"
        extensions="pts elem surf bpts belem pts.gz elem.gz surf.gz bpts.gz belem.gz">
    Any file of the mesh, or a .surf file for one face of a volume. If empty, it is the mesh beside
    the result that has its name, or else its number of points.
  </File>
  <Use group="Times"/>
  <Reader extensions="igb dat" description="openCARP result" recogniser="sd_igb_recognise"/>
</Filter>

<Group>
  <Input name="Input">
    A surface: a mesh of triangles, quads or polygons, a structured grid with one dimension of 1, or
    a composite data set of them.
  </Input>
</Group>

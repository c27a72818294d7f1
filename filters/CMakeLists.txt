# The classes of the sources and filters are made from xml/.
file(GLOB generated_headers "${SPIRALDRIFT_GENERATED}/filters/*.h")
set(sources Cells Domain Expression ExtraMembers Host Input Output Ranks Route Settings Task)
list(TRANSFORM sources APPEND .h OUTPUT_VARIABLE headers)
list(TRANSFORM sources APPEND .cxx)

vtk_module_add_module(SpiralDrift::Filters
  FORCE_STATIC
  CLASSES vtkSpiralDriftAlgorithm vtkSpiralKinetics
  SOURCES ${sources} Accessors.cxx "${SPIRALDRIFT_GENERATED}/filters/Classes.cxx"
  HEADERS ${generated_headers}
  PRIVATE_HEADERS ${headers})
vtk_module_include(SpiralDrift::Filters PUBLIC "$<BUILD_INTERFACE:${SPIRALDRIFT_GENERATED}/filters>")
vtk_module_link(SpiralDrift::Filters PRIVATE spiraldrift)
vtk_module_compile_options(SpiralDrift::Filters PRIVATE ${SPIRALDRIFT_WARNINGS})

vtk_module_add_module(SpiralDrift::Proxies
  FORCE_STATIC
  CLASSES vtkSMAbortableSourceProxy vtkSMSpiralDriftInitializationHelper vtkSMSpiralDriftProxy
    vtkSMStyledSourceProxy vtkSMSweepSourceProxy
  SOURCES Assignments.cxx Properties.cxx Upstream.cxx
  PRIVATE_HEADERS Assignments.h Properties.h Upstream.h)
vtk_module_include(SpiralDrift::Proxies PRIVATE "${SPIRALDRIFT_GENERATED}")
vtk_module_link(SpiralDrift::Proxies PRIVATE spiraldrift ${CMAKE_DL_LIBS})
vtk_module_compile_options(SpiralDrift::Proxies PRIVATE ${SPIRALDRIFT_WARNINGS})

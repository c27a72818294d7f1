set(classes
  vtkCARPReader
  vtkDriftBasins
  vtkDriftComparison
  vtkDriftFollower
  vtkDriftTrajectory
  vtkFiberSheet
  vtkIGBReader
  vtkRicciCurvature
  vtkSpiralDiscAlgorithm
  vtkSpiralDriftAlgorithm
  vtkSpiralDriftField
  vtkSpiralEnsemble
  vtkSpiralKinetics
  vtkSpiralMediumAlgorithm
  vtkSpiralMobilitySweep
  vtkSpiralResponse
  vtkSpiralRunAlgorithm
  vtkSpiralSimulation
  vtkSpiralSource
  vtkSpiralTips
  vtkSpiralWaveAlgorithm)

set(sources Cells Domain Expression Host Input Output Ranks Route Settings Task)
list(TRANSFORM sources APPEND .h OUTPUT_VARIABLE headers)
list(TRANSFORM sources APPEND .cxx)

vtk_module_add_module(SpiralDrift::Filters
  FORCE_STATIC
  CLASSES ${classes}
  SOURCES ${sources}
  PRIVATE_HEADERS ${headers})
vtk_module_link(SpiralDrift::Filters PRIVATE spiraldrift)
vtk_module_compile_options(SpiralDrift::Filters PRIVATE ${SPIRALDRIFT_WARNINGS})

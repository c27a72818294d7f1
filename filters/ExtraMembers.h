// The members of the generated classes that no declaration in xml/ gives. All are released.
#pragma once

// InputArrays are the indices for SetInputArrayToProcess. RateFiberName says how well a name suits
// fibres; 0 is not at all. With SetFiberGuess a front end tells of an array that it has picked
// itself, and of a file of fibres beside the mesh, so that what is doubtful is warned of.
#define vtkSpiralMediumAlgorithmExtraMembers                                                       \
  enum InputArrays { FIBERS = 0, SCAR_MASK, SECOND_FIBERS, CONDUCTIVITY, THICKNESS, REGION_TAGS }; \
  double GetTypicalRCS();                                                                          \
  static int RateFiberName(const char* name);                                                      \
  void SetFiberGuess(const char* array, const char* file);

#define vtkSpiralWaveAlgorithmExtraMembers                                                         \
  enum Chiralities { COUNTERCLOCKWISE = 1, CLOCKWISE = -1 };                                       \
  enum UnitSystems { MODEL = 0, PHYSICAL = 1 };                                                    \
  enum DataUnits { GUESSED = 0, MICROMETRES, MILLIMETRES, CENTIMETRES, METRES };

#define vtkSpiralRunAlgorithmExtraMembers                                                          \
  enum Schemes { HIGH_ORDER = 0, NINE_POINT = 1 };                                                 \
  enum Coarsenings { NO_COARSENING = 0, IF_HARMLESS = 1, FORCED = 2 };                             \
  enum Handovers { NEVER = 0, ALWAYS = 1, IF_DETAILED = 2, WITH_CHIRALITY = 3 };

#define vtkSpiralDriftFieldExtraMembers                                                            \
  enum CoefficientSources { COMPUTED = 0, MANUAL = 1 };                                            \
  enum Laws { LOCAL = 0, FINITE_CORE = 1, AUTOMATIC = 2 };

#define vtkSpiralSimulationExtraMembers                                                            \
  enum Initiations { SPIRAL = 0, S1_S2 = 1, INPUT_ARRAYS = 2 };

#define vtkFiberSheetExtraMembers void GetSheetExtent(int extent[6]);

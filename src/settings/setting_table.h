/* Every setting with its default. The plugin's classes and its XML take theirs from here, the XML
 * through a regular expression: keep one to a line. */
#pragma once

#define SD_FOR_EACH_SETTING(X)                                                                     \
  X(TEXT, Fibers, 0, "Automatic")                                                                  \
  X(INTEGER, FibersOnCells, 0, NULL)                                                               \
  X(TEXT, FiberGuess, 0, "")                                                                       \
  X(TEXT, FiberFile, 0, "")                                                                        \
  X(TEXT, ScarMask, 0, "None")                                                                     \
  X(INTEGER, ScarMaskOnCells, 0, NULL)                                                             \
  X(TEXT, SecondFibers, 0, "None")                                                                 \
  X(INTEGER, SecondFibersOnCells, 0, NULL)                                                         \
  X(TEXT, Thickness, 0, "None")                                                                    \
  X(INTEGER, ThicknessOnCells, 0, NULL)                                                            \
  X(TEXT, Conductivity, 0, "None")                                                                 \
  X(INTEGER, ConductivityOnCells, 0, NULL)                                                         \
  X(TEXT, ParameterMaps, 0, "")                                                                    \
  X(TEXT, RegionTags, 0, "None")                                                                   \
  X(INTEGER, RegionTagsOnCells, 1, NULL)                                                           \
  X(TEXT, RegionValues, 0, "")                                                                     \
  X(REAL, LineConductivity, 1, NULL)                                                               \
  X(INTEGER, Units, 0, NULL)                                                                       \
  X(INTEGER, DataUnit, 0, NULL)                                                                    \
  X(REAL, LongitudinalVelocity, 0.6, NULL)                                                         \
  X(REAL, TransverseVelocity, 0.3, NULL)                                                           \
  X(REAL, CycleLength, 169, NULL)                                                                  \
  X(REAL, LongitudinalDiffusivity, 4, NULL)                                                        \
  X(REAL, TransverseDiffusivity, 1, NULL)                                                          \
  X(REAL, LengthUnit, 1, NULL)                                                                     \
  X(REAL, FiberSmoothing, 0, NULL)                                                                 \
  X(TEXT, Kinetics, 0, "Barkley")                                                                  \
  X(TEXT, Equations, 0, SD_DEFAULT_EQUATIONS)                                                      \
  X(INTEGER, Chirality, 1, NULL)                                                                   \
  X(INTEGER, Law, 2, NULL)                                                                         \
  X(INTEGER, BoundaryDrift, 1, NULL)                                                               \
  X(INTEGER, Coefficients, 0, NULL)                                                                \
  X(REAL, Omega0, 1.2751, NULL)                                                                    \
  X(REAL, Q0, 0.2424, NULL)                                                                        \
  X(REAL, Q1, 0.643, NULL)                                                                         \
  X(REAL, Q2, 0.357, NULL)                                                                         \
  X(INTEGER, Initiation, 0, NULL)                                                                  \
  X(POINT, StartPoint, 0, NULL)                                                                    \
  X(POINT, S1Point, 0, NULL)                                                                       \
  X(REAL, S2Time, 0, NULL)                                                                         \
  X(REAL, S2Radius, 0, NULL)                                                                       \
  X(INTEGER, NumberOfBeats, 1, NULL)                                                               \
  X(REAL, PacingInterval, 0, NULL)                                                                 \
  X(INTEGER, Scheme, 0, NULL)                                                                      \
  X(INTEGER, Coarsening, 1, NULL)                                                                  \
  X(INTEGER, StopEarly, 1, NULL)                                                                   \
  X(REAL, TimeStepScale, 1, NULL)                                                                  \
  X(REAL, CheckpointMemory, 256, NULL)                                                             \
  X(TEXT, Voltage, 0, "None")                                                                      \
  X(INTEGER, VoltageOnCells, 0, NULL)                                                              \
  X(REAL, Level, 0.5, NULL)                                                                        \
  X(REAL, Delay, 0, NULL)                                                                          \
  X(REAL, MinimumLifetime, 0.5, NULL)                                                              \
  X(INTEGER, SkippedRotations, 2, NULL)                                                            \
  X(REAL, Duration, 100, NULL)                                                                     \
  X(INTEGER, NumberOfFrames, 201, NULL)                                                            \
  X(LIST, Seeds, 0, NULL)                                                                          \
  X(INTEGER, NumberOfStarts, 64, NULL)                                                             \
  X(INTEGER, ConfidenceSamples, 16, NULL)                                                          \
  X(INTEGER, TissueFromInput, 2, NULL)                                                             \
  X(TEXT, Height, 0, "-0.05*(x^2 + y^2)")                                                          \
  X(TEXT, FiberAngle, 0, "pi/40*(x + y)")                                                          \
  X(REAL, Size, 30, NULL)                                                                          \
  X(REAL, Spacing, 0.1, NULL)                                                                      \
  X(INTEGER, Method, 0, NULL)                                                                      \
  X(REAL, DiscRadius, 0, NULL)                                                                     \
  X(INTEGER, NumberOfRings, 0, NULL)                                                               \
  X(INTEGER, NumberOfSectors, 0, NULL)                                                             \
  X(TEXT, Parameter, 0, "A")                                                                       \
  X(LIST, Range, 0, NULL)                                                                          \
  X(INTEGER, NumberOfValues, 13, NULL)                                                             \
  X(TEXT, FileName, 0, "")                                                                         \
  X(TEXT, LonFileName, 0, "")                                                                      \
  X(TEXT, PointsFileName, 0, "")                                                                   \
  X(TEXT, MeshFileName, 0, "")

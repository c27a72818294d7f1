/**
 * A spiral wave running on the input surface, in time.
 *
 * Port 0 is the surface with the model's variables and Phase, port 1 the paths of the tips and
 * port 2 those of their centres. The run is kept between updates, and starts again only if the
 * input or a property that bears on it changes; Duration and NumberOfFrames do not.
 */
#pragma once

#include "vtkSpiralRunAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralSimulation : public vtkSpiralRunAlgorithm {
public:
  static vtkSpiralSimulation* New();
  vtkTypeMacro(vtkSpiralSimulation, vtkSpiralRunAlgorithm);

  enum Initiations { SPIRAL = 0, S1_S2 = 1, INPUT_ARRAYS = 2 };

  /** With INPUT_ARRAYS, the run starts from the point arrays named as the model's variables. */
  vtkSetMacro(Initiation, int);
  vtkGetMacro(Initiation, int);

  /** The centre of the spiral or of the second stimulus, snapped to the surface. */
  vtkSetVector3Macro(StartPoint, double);
  vtkGetVector3Macro(StartPoint, double);

  vtkSetVector3Macro(S1Point, double);
  vtkGetVector3Macro(S1Point, double);

  /** With 0, when the back of the first wave passes StartPoint. */
  vtkSetMacro(S2Time, double);
  vtkGetMacro(S2Time, double);

  /** The half-axis of the stimulus across the fibres, in data units; along them it is sqrt(dL / dT)
   * times as long. With 0, a third of the spiral's wavelength. */
  vtkSetMacro(S2Radius, double);
  vtkGetMacro(S2Radius, double);

  /** Of a paced run, the first at time 0. */
  vtkSetMacro(NumberOfBeats, int);
  vtkGetMacro(NumberOfBeats, int);

  /** From one beat to the next. 0 chooses twice the length of a pulse. */
  vtkSetMacro(PacingInterval, double);
  vtkGetMacro(PacingInterval, double);

  vtkSetMacro(NumberOfFrames, int);
  vtkGetMacro(NumberOfFrames, int);

  /** Megabytes for the states from which earlier times are reached. */
  vtkSetMacro(CheckpointMemory, double);
  vtkGetMacro(CheckpointMemory, double);

protected:
  vtkSpiralSimulation();
  ~vtkSpiralSimulation() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  double StartPoint[3] = {0, 0, 0};
  int Initiation;
  double S1Point[3] = {0, 0, 0};
  double S2Time;
  double S2Radius;
  int NumberOfBeats;
  double PacingInterval;
  int NumberOfFrames;
  double CheckpointMemory;
};

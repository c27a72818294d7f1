/** What the filters that simulate have in common. They keep their run between updates. */
#pragma once

#include "vtkSpiralWaveAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralRunAlgorithm : public vtkSpiralWaveAlgorithm {
public:
  vtkTypeMacro(vtkSpiralRunAlgorithm, vtkSpiralWaveAlgorithm);

  enum Schemes { HIGH_ORDER = 0, NINE_POINT = 1 };
  enum Coarsenings { NO_COARSENING = 0, IF_HARMLESS = 1, FORCED = 2 };
  enum Handovers { NEVER = 0, ALWAYS = 1, IF_DETAILED = 2 };

  /** Whether the properties of the tissue that have their defaults follow a vtkSpiralDriftField
   * upstream. IF_DETAILED does so if that has scar, maps, a second layer or physical units. */
  vtkSetMacro(TissueFromInput, int);
  vtkGetMacro(TissueFromInput, int);

  vtkSetMacro(Duration, double);
  vtkGetMacro(Duration, double);

  vtkSetMacro(Scheme, int);
  vtkGetMacro(Scheme, int);

  /** Whether the wave is computed on fewer nodes than a mesh has. IF_HARMLESS does so on a surface
   * whose own roughness hides their scatter. */
  vtkSetMacro(Coarsening, int);
  vtkGetMacro(Coarsening, int);

  /** Shortens the time step that the scheme picks; in (0, 1]. */
  vtkSetMacro(TimeStepScale, double);
  vtkGetMacro(TimeStepScale, double);

  /** The steps that the present run has taken, repeats included. */
  double GetNumberOfStepsTaken();
  /** The nodes that it is computed on. */
  double GetNumberOfNodes();

protected:
  vtkSpiralRunAlgorithm();
  ~vtkSpiralRunAlgorithm() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

  double Duration = 100;
  int TissueFromInput = IF_DETAILED;

private:
  int Scheme;
  int Coarsening;
  double TimeStepScale;
};

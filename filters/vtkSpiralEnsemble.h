/**
 * Where spirals end, from one simulation for each of many starts.
 *
 * Port 0 is the surface with Basin, Sensitive and TipDensity, port 1 the paths of the centres, port
 * 2 their ends and port 3 the attractors. After an abort, or with a longer Duration or more starts,
 * it goes on from where it was.
 */
#pragma once

#include "vtkSpiralRunAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralEnsemble : public vtkSpiralRunAlgorithm {
public:
  static vtkSpiralEnsemble* New();
  vtkTypeMacro(vtkSpiralEnsemble, vtkSpiralRunAlgorithm);

  /** A seed is snapped to the surface. */
  void AddSeed(double x, double y, double z);
  void RemoveAllSeeds();

  /** Without seeds, so many starts are spread evenly. */
  vtkSetMacro(NumberOfStarts, int);
  vtkGetMacro(NumberOfStarts, int);

  /** Whether a run ends once its fate is clear. */
  vtkSetMacro(StopEarly, int);
  vtkGetMacro(StopEarly, int);

  /** After vtkDriftBasins: how many starts end where that says, in words. */
  const char* GetAgreement();

protected:
  vtkSpiralEnsemble();
  ~vtkSpiralEnsemble() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  std::vector<double> Seeds;
  int NumberOfStarts;
  int StopEarly;
};

/**
 * The Medium properties: what turns a surface into a metric.
 *
 * The fibres are input array 0; the name "None" means an isotropic medium. If no array was chosen,
 * or the name is "Automatic", they are the array whose name and shape suit fibres best. The
 * other arrays of InputArrays are "None" unless chosen.
 */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

#include <string>

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralMediumAlgorithm : public vtkSpiralDriftAlgorithm {
public:
  vtkTypeMacro(vtkSpiralMediumAlgorithm, vtkSpiralDriftAlgorithm);

  /** For SetInputArrayToProcess. */
  enum InputArrays { FIBERS = 0, SCAR_MASK, SECOND_FIBERS, CONDUCTIVITY, THICKNESS, REGION_TAGS };

  vtkSetMacro(LongitudinalDiffusivity, double);
  vtkGetMacro(LongitudinalDiffusivity, double);

  vtkSetMacro(TransverseDiffusivity, double);
  vtkGetMacro(TransverseDiffusivity, double);

  /** Data units per model length. */
  vtkSetMacro(LengthUnit, double);
  vtkGetMacro(LengthUnit, double);

  /** The standard deviation of a Gaussian, in data units. */
  vtkSetMacro(FiberSmoothing, double);
  vtkGetMacro(FiberSmoothing, double);

  /** Of the last RCS made: a size that few values exceed, for a colour scale. */
  double GetTypicalRCS();

  /** How well a name suits fibres: higher is better, and 0 is not at all. */
  static int RateFiberName(const char* name);

  /** For a front end that picks a default: the array it picked, or "None", and a file of fibres
   * that it saw beside the mesh. While that pick stands, what is doubtful about it is warned of. */
  void SetFiberGuess(const char* array, const char* file);

protected:
  vtkSpiralMediumAlgorithm();
  ~vtkSpiralMediumAlgorithm() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;
  /** Sets the name and the association of an input array, if one has been chosen. */
  void FillArraySetting(spiraldrift::Task& task, spiraldrift::Settings& settings, int index,
                        const std::string& name);

  double LongitudinalDiffusivity;
  double TransverseDiffusivity;
  double LengthUnit;
  double FiberSmoothing;

private:
  std::string GuessedFibers, FibersBesideMesh;
};

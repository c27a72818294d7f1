/** The Kinetics, Spiral, Tissue and Units properties, for filters that put a spiral on a surface.
 */
#pragma once

#include "vtkSpiralKinetics.h"
#include "vtkSpiralMediumAlgorithm.h"

#include <vtkSmartPointer.h>

#include <vector>

class SPIRALDRIFTFILTERS_EXPORT vtkSpiralWaveAlgorithm : public vtkSpiralMediumAlgorithm {
public:
  vtkTypeMacro(vtkSpiralWaveAlgorithm, vtkSpiralMediumAlgorithm);

  /** The reaction model. Barkley's, with the paper's parameters, unless set. */
  vtkSetSmartPointerMacro(Kinetics, vtkSpiralKinetics);
  vtkGetSmartPointerMacro(Kinetics, vtkSpiralKinetics);
  vtkMTimeType GetMTime() override;

  enum Chiralities { COUNTERCLOCKWISE = 1, CLOCKWISE = -1 };

  /** As seen from the side that the surface's normal points to. */
  vtkSetMacro(Chirality, int);
  vtkGetMacro(Chirality, int);

  /** The array holds that parameter's own values. */
  void AddParameterMap(const char* parameter, const char* array);
  void RemoveAllParameterMaps();

  /** The property is "Thickness", "Conductivity" or a parameter. The tag "*" stands for all that
   * have no value of their own. */
  void AddRegionValue(const char* tag, const char* property, const char* value);
  void RemoveAllRegionValues();

  /** A factor on the conductance of line elements. */
  vtkSetMacro(LineConductivity, double);
  vtkGetMacro(LineConductivity, double);

  enum UnitSystems { MODEL = 0, PHYSICAL = 1 };
  enum DataUnits { GUESSED = 0, MICROMETRES, MILLIMETRES, CENTIMETRES, METRES };

  /** With PHYSICAL, times are in ms, and the next four replace LengthUnit and the diffusivities. */
  vtkSetMacro(Units, int);
  vtkGetMacro(Units, int);

  vtkSetMacro(DataUnit, int);
  vtkGetMacro(DataUnit, int);

  /** In m/s, of a plane wave in resting tissue. */
  vtkSetMacro(LongitudinalVelocity, double);
  vtkGetMacro(LongitudinalVelocity, double);

  vtkSetMacro(TransverseVelocity, double);
  vtkGetMacro(TransverseVelocity, double);

  /** In ms, of the spiral on a plane. */
  vtkSetMacro(CycleLength, double);
  vtkGetMacro(CycleLength, double);

  /** The physical units of the last execution, as "mm (guessed), ms"; empty under model units. */
  const char* GetUnitsInUse();

protected:
  vtkSpiralWaveAlgorithm();
  ~vtkSpiralWaveAlgorithm() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

  vtkSmartPointer<vtkSpiralKinetics> Kinetics = vtkSmartPointer<vtkSpiralKinetics>::New();
  int Chirality;

private:
  std::vector<std::string> ParameterMaps, RegionValues;
  double LineConductivity;
  int Units;
  int DataUnit;
  double LongitudinalVelocity;
  double TransverseVelocity;
  double CycleLength;
};

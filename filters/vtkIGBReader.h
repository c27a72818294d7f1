/**
 * Reads a result of openCARP with its mesh: the frames of an .igb file as time steps, one in memory
 * at a time, or the one array of a .dat file. The array is named after the file.
 */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkIGBReader : public vtkSpiralDriftAlgorithm {
public:
  static vtkIGBReader* New();
  vtkTypeMacro(vtkIGBReader, vtkSpiralDriftAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);

  /** Any file of the openCARP mesh. If empty, the mesh is looked for beside the result. */
  vtkSetStdStringFromCharMacro(MeshFileName);
  vtkGetCharFromStdStringMacro(MeshFileName);

  /** False for a .dat file that is not a column of numbers. */
  static int CanReadFile(const char* name);

protected:
  vtkIGBReader();
  ~vtkIGBReader() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  std::string FileName;
  std::string MeshFileName;
};

/**
 * Reads an openCARP mesh from NAME.pts, NAME.elem and, if it exists, NAME.lon.
 *
 * The output has the files' coordinates, and the cell arrays Region, Fibers and Sheets as far as
 * the files give them.
 */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkCARPReader : public vtkSpiralDriftAlgorithm {
public:
  static vtkCARPReader* New();
  vtkTypeMacro(vtkCARPReader, vtkSpiralDriftAlgorithm);

  /** Any of the three files. */
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);

  /** False for a .pts file without an .elem beside it, which is a point cloud for another reader.
   */
  static int CanReadFile(const char* name);

protected:
  vtkCARPReader();
  ~vtkCARPReader() override;

  void Execute(spiraldrift::Task& task, vtkInformationVector** inputs,
               vtkInformationVector* outputs) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

private:
  std::string FileName;
};

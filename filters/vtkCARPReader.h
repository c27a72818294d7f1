/**
 * Reads an openCARP mesh from NAME.pts, NAME.elem and, if it exists, NAME.lon; from their
 * binary or gzipped forms; or as the faces in a .surf file.
 *
 * The output has the files' coordinates, and the cell arrays Region, Fibers, Sheets and Surface
 * as far as the files give them.
 */
#pragma once

#include "vtkSpiralDriftAlgorithm.h"

class SPIRALDRIFTFILTERS_EXPORT vtkCARPReader : public vtkSpiralDriftAlgorithm {
public:
  static vtkCARPReader* New();
  vtkTypeMacro(vtkCARPReader, vtkSpiralDriftAlgorithm);

  /** Any of the files. */
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);

  /** The .lon or .blon file, if it has another name than the mesh; "None" for no fibres. */
  vtkSetStdStringFromCharMacro(LonFileName);
  vtkGetCharFromStdStringMacro(LonFileName);

  /** The .pts file of the mesh that a .surf or .lon file belongs to, where that is not clear. */
  vtkSetStdStringFromCharMacro(PointsFileName);
  vtkGetCharFromStdStringMacro(PointsFileName);

  /** False for a .pts file without an .elem beside it, which is a point cloud for another reader.
   */
  static int CanReadFile(const char* name);

protected:
  vtkCARPReader();
  ~vtkCARPReader() override;

  void FillSettings(spiraldrift::Task& task, spiraldrift::Settings& settings) override;

private:
  std::string FileName;
  std::string LonFileName;
  std::string PointsFileName;
};

// Time steps in VTK's pipeline.
#pragma once

#include <cstddef>
#include <vector>

class vtkInformation;
class vtkInformationVector;

namespace spiraldrift {

// On every port. Without any, the outputs do not depend on time.
void OfferTimes(const std::vector<double>& times, vtkInformationVector* outputs);
std::vector<double> TimesOf(vtkInformation* port);
void StampTime(double time, vtkInformationVector* outputs);

// The last that is not later, but for rounding; or else the first.
size_t FindFrame(const std::vector<double>& times, double time);

} // namespace spiraldrift

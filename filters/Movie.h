// The input in time, as the core's movie.
//
// The core decides which frames it needs, so the input is updated from within the execution. In a
// parallel run the first rank tells the others which frame is next.
#pragma once

#include "Domain.h"

#include <exception>

class vtkInformationVector;

namespace spiraldrift {

// Updates the input to one of its time steps, or to the last if it has fewer.
vtkDataObject* SeekFrame(Task& task, vtkInformationVector** inputs, size_t frame);

class Movie {
public:
  Movie(Task& task, vtkInformationVector** inputs, const Domain& domain, Field voltage);

  // Has the first rank make calls that read the movie, while the others serve it. Afterwards the
  // input is at the frame that it was at.
  void Play(size_t present, const std::function<void(const sd_movie*)>& calls);

private:
  std::vector<double> Read(size_t frame);

  Task& Current;
  vtkInformationVector** Inputs;
  const Domain& Shape;
  Field Voltage;
  std::vector<double> Times;
  std::exception_ptr Failed;
};

} // namespace spiraldrift

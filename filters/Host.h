// The core's host: it converts between VTK's data and what an algorithm reads and writes.
#pragma once

#include "Domain.h"
#include "Settings.h"

#include <vtkSmartPointer.h>

#include <exception>
#include <optional>

class vtkInformation;
class vtkInformationVector;

namespace spiraldrift {

// Empty if it has none. A range without steps gives its two ends.
std::vector<double> TimesOf(vtkInformation* port);

// It lasts as long as the filter, since a run goes on writing to the points that it started on.
class Host {
public:
  explicit Host(const std::string& name) : Name(name), Ports(*sd_algorithm_ports(name.c_str())) {}

  const char* GetName() const { return this->Name.c_str(); }
  const sd_ports& GetPorts() const { return this->Ports; }
  // Throws if memory is short.
  sd_algorithm* Require(Task& task);
  // Null before that.
  sd_algorithm* Get() const { return this->Core.get(); }

  void Execute(Task& task, const Settings& settings, double time, vtkInformationVector** inputs,
               vtkInformationVector* outputs);

private:
  template <auto Method, typename... Arguments>
  static bool Call(void* user, Arguments... arguments);

  void Open(int port, sd_placement placement, sd_dataset* dataset);
  void List(int port, int* count, const sd_array** arrays);
  void Read(int port, const sd_array* array, double* values);
  void ReadPage(const sd_array* array, const int* dimensions, size_t page, double* values);
  void Seek(size_t frame);
  void Evaluate(const char* property, const char* formula, size_t count, const double* pairs,
                double* values);
  void Shape(int port, const sd_shape* shape);
  void Column(int port, const sd_column* column);

  std::string Name;
  sd_ports Ports;
  Handle<sd_algorithm, sd_algorithm_destroy> Core;
  std::optional<Domain> Domains[2];
  vtkSmartPointer<vtkDataObject> OwnSurface;
  std::vector<double> LastFingerprint;
  uint64_t Version = 0;

  // During an execution
  Task* Current = nullptr;
  vtkInformationVector **Inputs = nullptr, *Outputs = nullptr;
  vtkDataObject* Data[2] = {nullptr, nullptr};
  std::vector<double> Times;
  std::vector<ShapedField> Fields;
  std::vector<sd_array> Arrays;
  std::exception_ptr Failed;
};

} // namespace spiraldrift

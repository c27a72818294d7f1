#include "Host.h"

#include "Expression.h"

#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortKey.h>
#include <vtkInformationVector.h>
#include <vtkLogger.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkStructuredGrid.h>
#include <vtkUnstructuredGrid.h>

#include <utility>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace spiraldrift {
namespace {

// A rank without a piece has no field data either.
std::vector<std::string> GatherRecord(Task& task, vtkDataObject* input) {
  std::set<std::string> pairs;
  const std::vector<std::string> entries = ReadRecord(input);
  for (size_t k = 0; k + 1 < entries.size(); k += 2)
    pairs.insert(entries[k] + "=" + entries[k + 1]);
  std::vector<std::string> record;
  for (const std::string& pair : task.Peers().AllGather(pairs))
    record.insert(record.end(), {pair.substr(0, pair.find('=')), pair.substr(pair.find('=') + 1)});
  return record;
}

} // namespace

std::vector<double> TimesOf(vtkInformation* port) {
  auto* key = port->Has(Pipeline::TIME_STEPS()) ? Pipeline::TIME_STEPS() : Pipeline::TIME_RANGE();
  const double* times = port->Get(key);
  return {times, times + (times ? port->Length(key) : 0)};
}

sd_algorithm* Host::Require(Task& task) {
  if (!this->Core)
    this->Core = task.Create<decltype(this->Core)>(sd_algorithm_create, this->Name.c_str());
  return this->Core.get();
}

// No exception may pass through the core.
template <auto Method, typename... Arguments> bool Host::Call(void* user, Arguments... arguments) {
  auto* self = static_cast<Host*>(user);
  try {
    (self->*Method)(arguments...);
  } catch (...) {
    self->Failed = std::current_exception();
  }
  return !self->Failed;
}

void Host::Execute(Task& task, const Settings& settings, double time, vtkInformationVector** inputs,
                   vtkInformationVector* outputs) {
  this->Current = &task;
  this->Inputs = inputs;
  this->Outputs = outputs;
  sd_update update{};
  for (int port = 0; port < this->Ports.input_count; port++) {
    this->Data[port] = ReceiveInput(task, inputs[port]);
    update.is_empty[port] = task.Peers().Max(!BlocksOf(this->Data[port]).empty()) == 0;
  }
  this->Times.clear();
  std::vector<std::string> record;
  if (this->Ports.input_count > 0 && !update.is_empty[0]) {
    this->Times = TimesOf(inputs[0]->GetInformationObject(0));
    record = GatherRecord(task, this->Data[0]);
    const std::vector<double> fingerprint = Fingerprint(this->Data[0]);
    this->Version += std::exchange(this->LastFingerprint, fingerprint) != fingerprint;
  }
  std::vector<const char*> entries(record.size());
  std::transform(record.begin(), record.end(), entries.begin(), std::mem_fn(&std::string::c_str));
  update.size = sizeof update;
  update.time = time;
  update.extent = outputs->GetInformationObject(0)->Get(Pipeline::UPDATE_EXTENT());
  update.version = this->Version;
  update.time_count = this->Times.size();
  update.times = this->Times.data();
  update.record_count = static_cast<int>(entries.size());
  update.record = entries.data();
  const auto close = [](void* user) {
    for (std::optional<Domain>& domain : static_cast<Host*>(user)->Domains)
      if (domain)
        domain->Release();
  };
  const auto note = [](void* /*user*/, const char* message) {
    vtkLogIf(INFO, vtkObject::GetGlobalWarningDisplay(), << message);
  };
  const sd_host host = {sizeof host,
                        this,
                        task.Peers().ForCore(),
                        Call<&Host::Open>,
                        close,
                        Call<&Host::List>,
                        Call<&Host::Read>,
                        Call<&Host::Seek>,
                        Call<&Host::Evaluate>,
                        Call<&Host::Shape>,
                        Call<&Host::Column>,
                        note,
                        Call<&Host::ReadPage>};
  const sd_status status = sd_algorithm_execute(this->Require(task), settings.ToCore().get(),
                                                &update, &host, task.Report());
  if (this->Failed)
    std::rethrow_exception(std::exchange(this->Failed, nullptr));
  task.Check(status);
}

void Host::Open(int port, sd_placement placement, sd_dataset* dataset) {
  *dataset = *this->Domains[port].emplace(*this->Current, this->Data[port], placement).Describe();
}

void Host::List(int port, int* count, const sd_array** arrays) {
  this->Fields = ListFields(*this->Current, this->Data[port]);
  this->Arrays.clear();
  for (const ShapedField& field : this->Fields)
    this->Arrays.push_back({field.Name.c_str(), field.Components, field.OnCells});
  *count = static_cast<int>(this->Arrays.size());
  *arrays = this->Arrays.data();
}

void Host::Read(int port, const sd_array* array, double* values) {
  const std::vector<double> read =
      this->Domains[port]->Read(*this->Current, this->Data[port], array);
  std::copy(read.begin(), read.end(), values);
}

void Host::ReadPage(const sd_array* array, const int* dimensions, size_t page, double* values) {
  auto* image = vtkImageData::SafeDownCast(this->Data[0]);
  vtkDataArray* pixels = image ? image->GetPointData()->GetArray(array->name) : nullptr;
  const vtkIdType count = vtkIdType{dimensions[0]} * dimensions[1];
  if (!pixels || !std::equal(dimensions, dimensions + 3, image->GetDimensions()) ||
      pixels->GetNumberOfTuples() != count * dimensions[2])
    throw Failure("The images differ in size. Give all the same.");
  for (vtkIdType k = 0; k < count; k++)
    pixels->GetTuple(static_cast<vtkIdType>(page) * count + k, values + k * array->components);
}

// The core decides which frames it needs, so the input is updated from within the execution.
void Host::Seek(size_t frame) {
  vtkInformation* port = this->Inputs[0]->GetInformationObject(0);
  // A rank that has failed would not join the exchanges of a filter upstream.
  this->Current->Peers().Max(0);
  port->Set(Pipeline::UPDATE_TIME_STEP(), this->Times[frame]);
  vtkExecutive::PRODUCER()->GetExecutive(port)->Update(vtkExecutive::PRODUCER()->GetPort(port));
  this->Data[0] = ReceiveInput(*this->Current, this->Inputs[0]);
}

void Host::Evaluate(const char* property, const char* formula, size_t count, const double* pairs,
                    double* values) {
  Expression expression(property, formula);
  for (size_t k = 0; k < count; k++)
    values[k] = expression(pairs[2 * k], pairs[2 * k + 1]);
}

void Host::Shape(int port, const sd_shape* shape) {
  if (port == SD_OWN_SURFACE && shape->kind == SD_DATA_GRID)
    this->OwnSurface = vtkSmartPointer<vtkStructuredGrid>::New();
  else if (port == SD_OWN_SURFACE)
    this->OwnSurface = vtkSmartPointer<vtkUnstructuredGrid>::New();
  vtkDataObject* output =
      port == SD_OWN_SURFACE ? this->OwnSurface.Get() : vtkDataObject::GetData(this->Outputs, port);
  if (shape->kind == SD_DATA_COPY)
    CopyInput(this->Ports.input_count > 0 ? this->Data[0] : this->OwnSurface.Get(), output);
  else
    WriteShape(*shape, output);
}

void Host::Column(int port, const sd_column* column) {
  if (port == SD_OWN_SURFACE)
    WriteColumn(*column, this->OwnSurface);
  else if (this->Ports.outputs[port] == SD_DATA_COPY && column->association != SD_ON_WHOLE)
    this->Domains[0]->Write(*this->Current, *column, vtkDataObject::GetData(this->Outputs, port));
  else
    WriteColumn(*column, vtkDataObject::GetData(this->Outputs, port));
}

} // namespace spiraldrift

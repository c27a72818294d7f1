#include "vtkSpiralMediumAlgorithm.h"

#include "Tissue.h"

#include <vtkInformation.h>

#include <vtksys/RegularExpression.hxx>
#include <vtksys/SystemTools.hxx>

using namespace spiraldrift;

namespace {

std::optional<Field> GuessFibers(Task& task, vtkDataObject* input) {
  Field best;
  int bestRating = 0;
  for (vtkDataSet* block : BlocksOf(input)) {
    for (const bool onCells : {false, true}) {
      vtkFieldData* data =
          block->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
      for (int k = 0; k < data->GetNumberOfArrays(); k++) {
        vtkDataArray* array = data->GetArray(k);
        if (!array || array->GetNumberOfComponents() != 3)
          continue;
        const int rating = vtkSpiralMediumAlgorithm::RateFiberName(array->GetName());
        if (rating > bestRating) {
          best = {array->GetName(), onCells};
          bestRating = rating;
        }
      }
    }
  }
  const std::string agreed =
      task.Peers().First(bestRating ? (best.OnCells ? "c" : "p") + best.Name : "");
  return agreed.empty() ? std::optional<Field>() : Field{agreed.substr(1), agreed[0] == 'c'};
}

// A script that gives only a name leaves the association as it was, so both are searched.
std::optional<Field> FindChosen(Task& task, vtkDataObject* input, vtkInformation* choice,
                                const std::string& role, const std::string& remedy) {
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  if (!name || *name == '\0' || std::string(name) == "None")
    return {};
  const bool prefersCells =
      choice->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
  for (const bool onCells : {prefersCells, !prefersCells})
    if (HasField(task, input, {name, onCells}))
      return Field{name, onCells};
  throw Failure(role + " \"" + name + "\" is missing from the input. Choose another for " + remedy +
                ".");
}

std::optional<Field> FindFibers(Task& task, vtkDataObject* input, vtkInformation* choice) {
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  if (!choice->Has(vtkDataObject::FIELD_ASSOCIATION()) ||
      (name && std::string(name) == "Automatic"))
    return GuessFibers(task, input);
  return FindChosen(task, input, choice, "The fibre array",
                    "Fibers, or None for an isotropic medium");
}

} // namespace

vtkSpiralMediumAlgorithm::vtkSpiralMediumAlgorithm() = default;
vtkSpiralMediumAlgorithm::~vtkSpiralMediumAlgorithm() = default;

int vtkSpiralMediumAlgorithm::RateFiberName(const char* name) {
  const std::string lower = vtksys::SystemTools::LowerCase(name ? name : "");
  int rating = 3;
  for (const char* pattern :
       {"^fib(er|re)s?$", "fib(er|re)", "(^|[^a-z])lon(g|gitudinal)?($|[^a-z])"}) {
    if (vtksys::RegularExpression(pattern).find(lower))
      return rating;
    rating--;
  }
  return 0;
}

std::string vtkSpiralMediumAlgorithm::DescribeChoice(int index) {
  vtkInformation* choice = this->GetInputArrayInformation(index);
  if (!choice->Has(vtkDataObject::FIELD_ASSOCIATION()))
    return "";
  const char* name = choice->Get(vtkDataObject::FIELD_NAME());
  return std::to_string(choice->Get(vtkDataObject::FIELD_ASSOCIATION())) + " " + (name ? name : "");
}

Tissue vtkSpiralMediumAlgorithm::ReadTissue(Task& task, vtkDataObject* input, bool withScar) {
  const std::optional<Field> fibers = FindFibers(task, input, this->GetInputArrayInformation(0));
  std::optional<Field> scar;
  if (withScar)
    scar = FindChosen(task, input, this->GetInputArrayInformation(1), "The scar mask",
                      "ScarMask, or None");
  const auto read = [&](bool maySplit) {
    Tissue tissue{Domain(task, input, maySplit, scar), nullptr};
    std::vector<double> vectors;
    if (fibers)
      vectors = tissue.Shape.Read(task, input, *fibers, 3, "The fibre array");
    const sd_medium medium = {
        fibers ? vectors.data() : nullptr, fibers && fibers->OnCells, this->LongitudinalDiffusivity,
        this->TransverseDiffusivity,       this->LengthUnit,          this->FiberSmoothing};
    if (tissue.Shape.Get())
      tissue.Medium = task.Create<Metric>(sd_metric_create, tissue.Shape.Get(), &medium);
    return tissue;
  };
  try {
    return read(true);
  } catch (const Irregular&) {
    return read(false);
  }
}

std::vector<double> vtkSpiralMediumAlgorithm::AddCurvature(Task& task, const Tissue& tissue,
                                                           vtkDataObject* input,
                                                           vtkDataObject* output) {
  const Domain& domain = tissue.Shape;
  const std::vector<double> zeros(domain.PointCount());
  std::vector<double> ricci = zeros, shape = zeros, anisotropy = zeros, index = zeros;
  if (tissue.Medium) {
    task.Check(sd_curvature_compute(tissue.Medium.get(), task.Report(), ricci.data(), shape.data(),
                                    anisotropy.data()));
    task.Check(sd_singularities_find(tissue.Medium.get(), task.Report(), index.data()));
  }
  this->TypicalRCS = task.Peers().Max(sd_curvature_scale(ricci.size(), ricci.data()));
  CopyInput(input, output);
  domain.Write(task, output, "RCS", ricci, 1, vtkDataSetAttributes::SCALARS);
  domain.Write(task, output, "RCSShape", std::move(shape));
  domain.Write(task, output, "RCSAnisotropy", std::move(anisotropy));
  domain.Write(task, output, "FiberSingularity", std::move(index));
  return ricci;
}

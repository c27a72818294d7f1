#include "vtkSpiralKinetics.h"

#include "Task.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSpiralKinetics);

vtkSpiralKinetics::vtkSpiralKinetics() : Equations(sd_setting_default_text("Equations")) {}
vtkSpiralKinetics::~vtkSpiralKinetics() = default;

void vtkSpiralKinetics::SetParameter(const char* name, double value) {
  const auto [entry, added] = this->Values.try_emplace(name ? name : "", value);
  if (added || entry->second != value) {
    entry->second = value;
    this->Modified();
  }
}

void vtkSpiralKinetics::RemoveAllParameters() {
  this->Values.clear();
  this->Modified();
}

vtkSpiralKinetics::Choice vtkSpiralKinetics::ChoiceOf(const vtkSpiralKinetics* kinetics) {
  if (!kinetics)
    throw spiraldrift::Failure("No Kinetics are set. Choose a reaction model.");
  return {kinetics->Model, kinetics->Values};
}

sd_kinetics* vtkSpiralKinetics::Create(spiraldrift::Task& task, const vtkSpiralKinetics* kinetics) {
  const Choice choice = ChoiceOf(kinetics);
  auto created = choice.first == "Custom"
                     ? task.Create<spiraldrift::Kinetics>(sd_kinetics_create_custom,
                                                          kinetics->Equations.c_str())
                     : task.Create<spiraldrift::Kinetics>(sd_kinetics_create, choice.first.c_str());
  for (const auto& [name, value] : choice.second)
    task.Check(sd_kinetics_set(created.get(), name.c_str(), value, task.Report()));
  return created.release();
}

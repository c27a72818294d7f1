#include "vtkSpiralDriftField.h"

#include "Tissue.h"

#include <vtkObjectFactory.h>
#include <vtkUnsignedCharArray.h>

using namespace spiraldrift;

struct vtkSpiralDriftField::Solution {
  vtkSpiralKinetics::Choice Choice;
  sd_mobility Mobility;
};

vtkStandardNewMacro(vtkSpiralDriftField);

vtkSpiralDriftField::vtkSpiralDriftField() = default;
vtkSpiralDriftField::~vtkSpiralDriftField() = default;

sd_mobility vtkSpiralDriftField::FindMobility(Task& task) {
  if (this->Coefficients == MANUAL)
    return {this->Omega0, this->Q0, this->Q1, this->Q2, 0, {}};
  const vtkSpiralKinetics::Choice choice = vtkSpiralKinetics::ChoiceOf(this->Kinetics);
  if (!this->Solved || this->Solved->Choice != choice) {
    task.BeginStage(0.7);
    const spiraldrift::Kinetics kinetics(vtkSpiralKinetics::Create(task, this->Kinetics));
    const sd_disc adaptive = {0, 0, 0};
    const auto response =
        task.Create<Response>(sd_response_create, kinetics.get(), nullptr, &adaptive);
    this->Solved = std::make_unique<Solution>(
        Solution{choice, sd_response_summarise(response.get())->mobility});
    this->NumberOfSolves++;
  }
  return this->Solved->Mobility;
}

void vtkSpiralDriftField::Execute(Task& task, vtkInformationVector** inputs,
                                  vtkInformationVector* outputs) {
  vtkDataObject* input = RequireInput(task, inputs);
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  task.BeginStage(0.1);
  const Tissue tissue = this->ReadTissue(task, input, false);
  const std::vector<double> ricci = AddCurvature(task, tissue, input, output);
  const size_t count = ricci.size();
  std::vector<double> drift(3 * count), potential(count), frequency(count);
  std::vector<unsigned char> doubts(count);
  if (tissue.Medium) {
    const sd_mobility mobility = this->FindMobility(task);
    task.BeginStage(0.95);
    task.Check(sd_drift_compute(tissue.Medium.get(), ricci.data(), &mobility,
                                static_cast<sd_chirality>(this->Chirality),
                                static_cast<sd_law>(this->Law), task.Report(), drift.data(),
                                potential.data(), frequency.data()));
    task.BeginStage(1);
    task.Check(sd_trust_assess(tissue.Medium.get(), ricci.data(), &mobility, task.Report(),
                               doubts.data()));
  }
  const Domain& domain = tissue.Shape;
  domain.Write(task, output, "Drift", std::move(drift), 3, vtkDataSetAttributes::VECTORS);
  domain.Write(task, output, "DriftPotential", std::move(potential));
  domain.Write(task, output, "Frequency", std::move(frequency));
  domain.Write<vtkUnsignedCharArray>(task, output, "Untrusted", std::move(doubts));
}

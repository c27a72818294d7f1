#include "vtkSMSpiralDriftProxy.h"

#include "Assignments.h"
#include "Properties.h"
#include "Upstream.h"

#include <vtkCommand.h>
#include <vtkObjectFactory.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMStringVectorProperty.h>

#include <algorithm>

using namespace spiraldrift;

vtkStandardNewMacro(vtkSMSpiralDriftProxy);

vtkSMSpiralDriftProxy::vtkSMSpiralDriftProxy() : Panel(nullptr, sd_panel_destroy) {
  this->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMSpiralDriftProxy::ShowInformation);
}

int vtkSMSpiralDriftProxy::ReadXMLAttributes(vtkSMSessionProxyManager* manager,
                                             vtkPVXMLElement* element) {
  if (!this->Superclass::ReadXMLAttributes(manager, element))
    return 0;
  if (this->GetProperty("GivenSettings")) {
    this->WatchProperties(this);
    ReportAssignments();
  }
  return 1;
}

bool vtkSMSpiralDriftProxy::StartWatching(vtkObject* object) {
  if (!object || std::count(this->Watched.begin(), this->Watched.end(), object) > 0)
    return false;
  this->Watched.emplace_back(object);
  return true;
}

void vtkSMSpiralDriftProxy::WatchProperties(vtkSMProxy* owner) {
  if (!this->StartWatching(owner))
    return;
  for (vtkSMProperty* property : ListSettings(owner))
    for (const auto event : {vtkCommand::ModifiedEvent, vtkCommand::UncheckedPropertyModifiedEvent})
      property->AddObserver(event, this, &vtkSMSpiralDriftProxy::OnProperty);
  if (vtkSMProperty* input = owner->GetProperty("Input"))
    input->AddObserver(vtkCommand::ModifiedEvent, this, &vtkSMSpiralDriftProxy::OnProperty);
}

void vtkSMSpiralDriftProxy::WatchNeighbours() {
  for (const bool displayed : {false, true})
    this->WatchProperties(KineticsOf(this, displayed));
  if (vtkSMProxy* input = InputOf(this); this->GetProperty("Fibers") && this->StartWatching(input))
    input->AddObserver(vtkCommand::UpdateDataEvent, this, &vtkSMSpiralDriftProxy::OnInputData);
}

void vtkSMSpiralDriftProxy::OnProperty(vtkObject* caller, unsigned long event, void* /*data*/) {
  auto* property = vtkSMProperty::SafeDownCast(caller);
  const std::string name = SettingOf(property);
  if (this->IsLoading)
    this->Panel.reset();
  // ParaView itself picks the first kinetics.
  const bool isFirstKinetics = name == "Kinetics" && !this->HasHadKinetics;
  const bool isGiven = event == vtkCommand::ModifiedEvent && name != "Input" && !isFirstKinetics;
  this->HasHadKinetics |= event == vtkCommand::ModifiedEvent && KineticsOf(this, false);
  this->Follow(isGiven ? name.c_str() : nullptr);
  // A script pushes only the proxy that it has changed.
  if (isGiven && property->GetParent() != this && !this->IsBusy)
    this->UpdateProperty("GivenSettings");
}

void vtkSMSpiralDriftProxy::OnInputData() {
  this->Follow(nullptr);
  this->UpdateVTKObjects();
}

void vtkSMSpiralDriftProxy::SuitInput() {
  if (!this->GetProperty("GivenSettings"))
    return;
  UpdateInputIfNeeded(this);
  if (this->GetProperty("FiberGuess"))
    vtkSMPropertyHelper(this, "FiberGuess").Set(1, FindFibersBeside(this).c_str());
  this->Follow(nullptr, true);
  this->UpdateVTKObjects();
}

// What the core refuses waits for the execution, which reports it.
void vtkSMSpiralDriftProxy::Follow(const char* changed, bool isNew) {
  if (this->IsBusy || this->IsLoading || this->GetSessionProxyManager()->GetInLoadXMLState())
    return;
  if (sd_panel* made = nullptr; !this->Panel) {
    sd_panel_create(this->GetXMLName(), nullptr, &made);
    this->Panel.reset(made);
  }
  this->IsBusy = true;
  try {
    const Upstream input(this, isNew);
    const CoreSettings applied = ReadProperties(this, false).ToCore();
    const CoreSettings displayed = ReadProperties(this, true).ToCore();
    if (sd_panel_follow(this->Panel.get(), changed, applied.get(), displayed.get(), input.Get(),
                        nullptr) == SD_OK)
      for (const bool isDisplayed : {false, true})
        WriteProperties(sd_panel_read(this->Panel.get(), isDisplayed), isDisplayed, this);
  } catch (const Failure&) {
    this->Panel.reset();
  }
  this->IsBusy = false;
  this->WatchNeighbours();
}

void vtkSMSpiralDriftProxy::EndLoading() {
  this->IsLoading = false;
  if (this->GetProperty("GivenSettings"))
    this->WatchNeighbours();
}

int vtkSMSpiralDriftProxy::LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) {
  this->IsLoading = true;
  const int result = this->Superclass::LoadXMLState(element, locator);
  this->EndLoading();
  return result;
}

// This is also how Undo and the properties for information arrive.
void vtkSMSpiralDriftProxy::LoadState(const vtkSMMessage* message, vtkSMProxyLocator* locator) {
  this->IsLoading = true;
  this->Superclass::LoadState(message, locator);
  this->EndLoading();
}

// ParaView would drop a row that is cut short. Filled up, it reaches the filter, which names it.
void vtkSMSpiralDriftProxy::UpdateVTKObjects() {
  for (vtkSMProperty* property : ListSettings(this)) {
    auto* table = vtkSMStringVectorProperty::SafeDownCast(property);
    while (table && table->GetRepeatCommand() &&
           table->GetNumberOfElements() % table->GetNumberOfElementsPerCommand() != 0)
      table->SetElement(table->GetNumberOfElements(), "");
  }
  this->Superclass::UpdateVTKObjects();
}

void vtkSMSpiralDriftProxy::ShowInformation() {
  for (const char* name : {"UnitsInUse", "Agreement"})
    if (vtkSMProperty* property = this->GetProperty(name))
      this->UpdatePropertyInformation(property);
}

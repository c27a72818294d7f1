/**
 * A source whose properties show the values in use, and whose GivenSettings names those that the
 * user has set. The core's sd_panel decides both.
 */
#pragma once

#include "vtkSMStyledSourceProxy.h"

#include <vtkWeakPointer.h>

#include <memory>
#include <vector>

struct sd_panel;

class SPIRALDRIFTPROXIES_EXPORT vtkSMSpiralDriftProxy : public vtkSMStyledSourceProxy {
public:
  static vtkSMSpiralDriftProxy* New();
  vtkTypeMacro(vtkSMSpiralDriftProxy, vtkSMStyledSourceProxy);

  /** For a new proxy: chooses the values that suit its input. */
  void SuitInput();

  void UpdateVTKObjects() override;
  /** A saved state has every value already. */
  int LoadXMLState(vtkPVXMLElement* element, vtkSMProxyLocator* locator) override;
#ifndef __VTK_WRAP__
  void LoadState(const vtkSMMessage* message, vtkSMProxyLocator* locator) override;
#endif

protected:
  vtkSMSpiralDriftProxy();
  ~vtkSMSpiralDriftProxy() override = default;

  int ReadXMLAttributes(vtkSMSessionProxyManager* manager, vtkPVXMLElement* element) override;

private:
  bool StartWatching(vtkObject* object);
  void WatchProperties(vtkSMProxy* owner);
  void WatchNeighbours();
  void OnProperty(vtkObject* caller, unsigned long event, void* data);
  void OnInputData();
  void Follow(const char* changed, bool isNew = false);
  void EndLoading();
  void ShowInformation();

  std::unique_ptr<sd_panel, void (*)(sd_panel*)> Panel;
  std::vector<vtkWeakPointer<vtkObject>> Watched;
  bool IsBusy = false; // with writing the values in use
  bool IsLoading = false;
  bool HasHadKinetics = false;
};

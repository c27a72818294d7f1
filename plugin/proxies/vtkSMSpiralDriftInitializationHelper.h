/** Tells a vtkSMSpiralDriftProxy that it is new, and has its input. */
#pragma once

#include "SpiralDriftProxiesModule.h"

#include <vtkSMProxyInitializationHelper.h>

class SPIRALDRIFTPROXIES_EXPORT vtkSMSpiralDriftInitializationHelper
    : public vtkSMProxyInitializationHelper {
public:
  static vtkSMSpiralDriftInitializationHelper* New();
  vtkTypeMacro(vtkSMSpiralDriftInitializationHelper, vtkSMProxyInitializationHelper);

  void PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* hint, vtkMTimeType time) override;
};

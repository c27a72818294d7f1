#include "vtkSMSpiralDriftInitializationHelper.h"

#include "vtkSMSpiralDriftProxy.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSMSpiralDriftInitializationHelper);

void vtkSMSpiralDriftInitializationHelper::PostInitializeProxy(vtkSMProxy* proxy,
                                                               vtkPVXMLElement* /*hint*/,
                                                               vtkMTimeType /*time*/) {
  if (auto* ours = vtkSMSpiralDriftProxy::SafeDownCast(proxy))
    ours->SuitInput();
}

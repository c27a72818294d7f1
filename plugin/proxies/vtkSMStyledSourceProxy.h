/**
 * A source whose outputs look right when first shown.
 *
 * Its arrays get colour maps that suit them, unless they have one already. A map whose range
 * depends on the data follows the data until the user sets another range. Each port's hint, such
 * as <FirstLook colours="Type" PointSize="12"/>, names those arrays and sets properties of the
 * port's new representations.
 */
#pragma once

#include "vtkSMAbortableSourceProxy.h"

#include <string>

class SPIRALDRIFTPROXIES_EXPORT vtkSMStyledSourceProxy : public vtkSMAbortableSourceProxy {
public:
  static vtkSMStyledSourceProxy* New();
  vtkTypeMacro(vtkSMStyledSourceProxy, vtkSMAbortableSourceProxy);

  void AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer) override;

protected:
  vtkSMStyledSourceProxy();
  ~vtkSMStyledSourceProxy() override = default;

private:
  void FollowData();
  void SetColourMaps();
  double FindLargest(const std::string& array, double present);
  void SetColourMap(const std::string& array);

  bool IsShown = false;
  bool IsStyling = false;
};

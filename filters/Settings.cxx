#include "Settings.h"

namespace spiraldrift {

CoreSettings Settings::ToCore() const {
  sd_report report{};
  const auto check = [&](sd_status status) {
    if (status != SD_OK)
      throw Failure(report.error);
  };
  sd_settings* made = nullptr;
  check(sd_settings_create(&report, &made));
  CoreSettings core(made);
  // The texts come first, since the name of a model clears its parameters.
  for (const auto& [name, text] : this->Texts)
    check(sd_settings_set_text(made, name.c_str(), text.c_str(), &report));
  for (const auto& [name, numbers] : this->Numbers)
    check(sd_settings_set(made, name.c_str(), static_cast<int>(numbers.size()), numbers.data(),
                          &report));
  return core;
}

} // namespace spiraldrift

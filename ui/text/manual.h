#pragma once

#include <graunt/model.h>

#include <QString>

// The pages of docs/, which are compiled in.

namespace graunt::ui {

/// A text that a model declares, in the user's language.
QString declared(const std::string& text);

/// Of a page such as "window" or "models/plat"; empty if there is none. A model's page gets its
/// options added.
QString manualPage(const QString& name);
QString pageOfModel(const std::string& id);

/// "on", or a choice's title.
QString describeValue(const OptionSpec& option, const OptionValue& value);

} // namespace graunt::ui

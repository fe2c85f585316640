#pragma once

#include <graunt/analysis_info.h>
#include <graunt/data.h>

#include <QString>

// The pages of docs/, which are compiled in.

namespace graunt::ui {

/// A text that a model or an analysis declares, in the user's language.
QString declared(const std::string& text);

/// Of a page such as "window" or "models/plat"; empty if there is none. The page of a model or of
/// an analysis gets its declared options added, and any tables.
QString manualPage(const QString& name);
QString pageOfModel(const std::string& id);
QString pageOfAnalysis(const std::string& id);

/// "Female", "Male" or "Total".
QString sexTitle(Sex sex);

struct ModelGroup {
    QString title;
    std::vector<const ModelInfo*> members;
};

/// Every model once, under its heading. The recommended model comes first, in a group of its own.
std::vector<ModelGroup> modelGroups();

/// "on", or a choice's title.
QString describeValue(const OptionSpec& option, const OptionValue& value);

} // namespace graunt::ui

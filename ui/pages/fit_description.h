#pragma once

#include <graunt/tables.h>

#include <QString>

namespace graunt::ui {

/// Its title, and the options that tell it from others of its kind, leaving one out if asked.
QString nameOf(const ModelSpec& model, std::string_view without = {});

/// The data and the model, with its main options and any other that is not at its default.
/// Without a series, of all of them.
QString subjectOf(const Fit& fit, std::optional<int> series = {});

/// One line on how well and how fast it fitted.
QString summaryOf(const Fit& fit, int series);

/// The options, statistics and warnings, by name.
Table summaryTable(const Results& results, int series);

} // namespace graunt::ui

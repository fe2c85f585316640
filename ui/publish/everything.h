#pragma once

#include "export/chart_export.h"
#include "publish/publication.h"

namespace graunt::ui {

struct ExportChoice {
    ExportSize size;
    CsvFormat csv;
};

/// Writes the files that graunt-cli would, with all the tables that the view asks for. Throws
/// OutputError.
Notices writeTables(const Result& result, const Options& view, CsvFormat format,
                    const QString& folder, const std::stop_token& stop);

/// A folder for each item, with its tables and its charts in every format, and the report beside
/// them. Throws OutputError.
void exportEverything(const Graph& project, const QString& title, const QString& folder,
                      const ExportChoice& choice = {}, const Pace& pace = {});

} // namespace graunt::ui

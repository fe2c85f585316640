#pragma once

#include "export/chart_export.h"
#include "publish/publication.h"

namespace graunt::ui {

struct ExportChoice {
    ExportSize size;
    CsvFormat csv;
};

/// The files of graunt-cli for the analysis' results, and the work of writing them. It throws
/// OutputError.
std::vector<std::string> tableFileNames(const SavedAnalysis& analysis, const ViewChoice& view);
void writeTables(const SavedAnalysis& analysis, const ViewChoice& view, CsvFormat format,
                 const QString& folder, const std::stop_token& stop);

/// A folder for each item, with its tables and its charts in every format, and the report beside
/// them. Throws OutputError.
void exportEverything(const SavedProject& project, const QString& title, const QString& folder,
                      const ExportChoice& choice = {}, const Pace& pace = {});

} // namespace graunt::ui

#include "analyses/definition.h"
#include "analyses/parts.h"
#include "files/staged_files.h"
#include "output/xlsx.h"
#include "text.h"

#include <graunt/error.h>
#include <graunt/version.h>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>
#include <set>

namespace graunt {
namespace {

constexpr const char* summaryFile = "summary.json";
constexpr const char* workbookFile = "results.xlsx";

Options completeTableOptions(const Result& result, const Options& given) {
    return completeOptions(result.info().tableOptions, given, result.kind);
}

OrderedJson descriptionOf(const Result& result, const Options& tableOptions) {
    if (const auto own = analysisDefinition(result.kind).describe) {
        return own(result, completeTableOptions(result, tableOptions));
    }
    return {{"options", toJson(uncheckedOptions(result))}, {"seed", result.setup.seed}};
}

OrderedJson noticeJson(const Notice& notice) {
    OrderedJson json{
        {"code", notice.code}, {"severity", toString(notice.severity)}, {"text", notice.text}};
    if (notice.series) {
        json["population"] = notice.series->population;
        json["sex"] = toString(notice.series->sex);
    }
    if (notice.remedy) {
        json["remedy"] = {{"title", notice.remedy->title},
                          {"options", toJson(notice.remedy->options)}};
    }
    return json;
}

std::string summaryWith(const Result& result, const Options& tableOptions, const Notices& notices) {
    OrderedJson json{{"analysis", result.kind}, {"headline", headlineOf(result)}};
    json.update(descriptionOf(result, tableOptions));
    json["warnings"] = textsOf(notices);
    json["notices"] = OrderedJson::array();
    for (const Notice& notice : notices) {
        json["notices"].push_back(noticeJson(notice));
    }
    json["version"] = version();
    return printed(json);
}

/// Of the files that some analysis writes, those that lie in the folder and will not be replaced.
Notices leftoverTables(const std::filesystem::path& folder,
                       const std::vector<std::string>& written) {
    std::set<std::string> left{workbookFile};
    for (const AnalysisInfo& analysis : analyses()) {
        left.insert(analysisDefinition(analysis.id).descriptionFile);
        for (const TableSpec& table : analysis.tables) {
            left.insert(table.name + ".csv");
        }
    }
    std::erase_if(left, [&](const std::string& name) {
        std::error_code ignored;
        return std::ranges::count(written, name) > 0 ||
               !std::filesystem::is_regular_file(folder / name, ignored);
    });
    if (left.empty()) {
        return {};
    }
    return {{"tables_of_another_run", Severity::Warning,
             fmt::format("The folder also holds files from an earlier run, which do not belong to "
                         "these results: {}. Remove them, or write to a new folder.",
                         fmt::join(left, ", "))}};
}

} // namespace

std::string headlineOf(const Result& result) {
    return analysisDefinition(result.kind).headline(result) +
           (hasDanger(result.notices) ? " Read the warnings before you use this result." : "");
}

std::vector<std::string> digestOf(const Result& result) {
    const auto own = analysisDefinition(result.kind).digest;
    return own == nullptr ? std::vector<std::string>() : own(result);
}

std::string failureOf(const Result& result) {
    const auto own = analysisDefinition(result.kind).failure;
    return own == nullptr ? std::string() : own(result);
}

std::vector<TableSpec> tablesOf(const Result& result, const Options& tableOptions) {
    const Options complete = completeTableOptions(result, tableOptions);
    std::vector<TableSpec> tables;
    for (const TableDefinition& table : analysisDefinition(result.kind).tables) {
        if (!table.isMade || table.isMade(result, complete)) {
            tables.push_back(table.spec);
        }
    }
    return tables;
}

Table tableOf(const Result& result, std::string_view name, const Options& tableOptions,
              const RunControl& control) {
    for (const TableDefinition& table : analysisDefinition(result.kind).tables) {
        if (table.spec.name == name) {
            return table.make(result, completeTableOptions(result, tableOptions), control);
        }
    }
    throw InputError(fmt::format("{} has no table called {}.", result.kind, quote(name)));
}

Options tableOptionsFor(const Result& result, const Options& view) {
    const auto own = analysisDefinition(result.kind).tableOptionsFor;
    return own == nullptr ? Options() : own(result, view);
}

Notices noticesWithTables(const Result& result, const Options& tableOptions) {
    Notices all = result.notices;
    if (const auto own = analysisDefinition(result.kind).tableNotices) {
        addNotices(all, own(result, completeTableOptions(result, tableOptions)));
    }
    return all;
}

std::string summaryJsonOf(const Result& result, const Options& tableOptions) {
    return summaryWith(result, tableOptions, noticesWithTables(result, tableOptions));
}

std::vector<std::string> fileNamesOf(const Result& result, const Options& tableOptions) {
    std::vector<std::string> names;
    for (const TableSpec& table : tablesOf(result, tableOptions)) {
        names.push_back(table.name + ".csv");
    }
    if (const std::string& name = analysisDefinition(result.kind).descriptionFile; !name.empty()) {
        names.push_back(name);
    }
    names.emplace_back(summaryFile);
    return names;
}

Notices writeResult(const Result& result, const std::filesystem::path& folder,
                    const Options& tableOptions, CsvFormat format, const RunControl& control) {
    return writeResultAs(result, folder, tableOptions, {.csv = format}, control);
}

Notices writeResultAs(const Result& result, const std::filesystem::path& folder,
                      const Options& tableOptions, OutputChoice choice, const RunControl& control) {
    StagedFiles files(folder);
    std::vector<Sheet> sheets =
        choice.workbook ? keySheetsOf(result, control) : std::vector<Sheet>();
    for (const TableSpec& spec : tablesOf(result, tableOptions)) {
        const Table table = tableOf(result, spec.name, tableOptions, control);
        if (control.stop.stop_requested()) {
            return {};
        }
        files.write(spec.name + ".csv",
                    [&](std::ostream& out) { writeCsvAs(out, table, choice.csv); });
        if (choice.workbook && std::ranges::count(sheets, spec.name, &Sheet::name) == 0) {
            sheets.push_back(sheetOf(spec, table));
        }
    }
    if (const std::string& name = analysisDefinition(result.kind).descriptionFile; !name.empty()) {
        files.write(
            name, [&](std::ostream& out) { out << printed(descriptionOf(result, tableOptions)); });
    }
    Notices notices = noticesWithTables(result, tableOptions);
    std::vector<std::string> written = fileNamesOf(result, tableOptions);
    if (choice.workbook) {
        sheets = withSettingsSheet(std::move(sheets),
                                   std::array{WorkbookSource{&result, notices, tableOptions}});
        files.writeThrough(written.emplace_back(workbookFile),
                           [&](const std::filesystem::path& draft) {
                               return writeXlsx(draft, sheets, control.stop);
                           });
    }
    addNotices(notices, leftoverTables(folder, written));
    files.write(summaryFile,
                [&](std::ostream& out) { out << summaryWith(result, tableOptions, notices); });
    if (control.stop.stop_requested()) {
        return {};
    }
    files.commit();
    return notices;
}

} // namespace graunt

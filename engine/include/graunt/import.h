#pragma once

#include <graunt/data.h>

#include <filesystem>
#include <map>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

namespace graunt {

/// What the numbers in a table are. Population counts are those of 1 January.
enum class Statistic { Unknown, Deaths, Exposures, Rates, PopulationCounts };

enum class DecimalMark { Unknown, Point, Comma };

struct Source {
    /// A file, an archive, a workbook or a folder.
    std::filesystem::path path;
    /// Needed only where neither the file's contents nor its name say.
    Statistic statistic = Statistic::Unknown;
};

/// What the user says about one table. Whatever is set outweighs the table's title and name.
struct Correction {
    bool leaveOut = false;
    Statistic statistic = Statistic::Unknown;
    std::optional<Sex> sex;
    /// A name or an HMD code.
    std::string population;
    /// A name for each column, as a file might have it. An empty one leaves its column out.
    std::vector<std::string> columns;
    DecimalMark decimalMark = DecimalMark::Unknown;

    bool operator==(const Correction&) const = default;
};

struct ImportRequest {
    std::vector<Source> sources;
    /// Codes or names; empty for all. The others' numbers are never held in memory.
    std::vector<std::string> populations;
    /// By TableReport::id.
    std::map<std::string, Correction> corrections;

    /// For tables that give no sex, no column names, or no sure sign of their decimal mark.
    std::optional<Sex> sex;
    std::vector<std::string> columns;
    DecimalMark decimalMark = DecimalMark::Unknown;
    /// Reads deaths that have no partner, with a notice, and leaves their exposure missing.
    bool allowLoneDeaths = false;
    /// Of a folder that itself holds deaths and exposures by single age and year, reads only those,
    /// so that whatever else is in it cannot keep a model from being fitted to all that was read.
    bool preferPlainPairs = false;
};

/// Reads every form that docs/data.md lists. A file given without its partner finds it in the same
/// folder. Throws InputError, naming the file and line; but a bad population among the good ones of
/// a folder or archive only gets a notice. After a stop request the dataset is empty.
Dataset importData(const ImportRequest& request, const std::stop_token& stop = {});
/// The same, for a request of these sources that prefers plain pairs.
Dataset importFiles(const std::vector<Source>& sources, const std::stop_token& stop = {});

/// What was recognised in one file, archive member or sheet.
struct TableReport {
    std::string id;
    /// As messages call it.
    std::string name;
    /// "Life table", "Age-by-year matrix".
    std::string layout;
    /// Each is unset or empty where the columns say it, or where nothing does.
    Statistic statistic = Statistic::Unknown;
    std::optional<Sex> sex;
    std::string population;
    /// Which of those three the columns say, so that no correction applies.
    bool columnsGiveStatistic = false;
    bool columnsGiveSex = false;
    bool columnsGivePopulation = false;

    /// The lines above the table, its own column names, and its first rows.
    std::string title;
    std::vector<std::string> header;
    std::vector<std::vector<std::string>> rows;
    /// What each column is read as; empty where it is left out.
    std::vector<std::string> columns;
    /// For a table without column names, the usual ones for its shape.
    std::vector<std::string> suggestedColumns;

    /// The codes of the populations that would be read from it.
    std::vector<std::string> usedFor;
    /// Why it cannot be read, and whether a correction might change that.
    std::string problem;
    bool correctable = false;
    /// Something was assumed that the user should check.
    std::vector<std::string> assumptions;
};

struct PopulationReport {
    Population population;
    /// "deaths and exposures".
    std::string contents;
    /// Why it cannot be read.
    std::string problem;
};

struct ImportSurvey {
    std::vector<TableReport> tables;
    /// All of them, whichever the request names.
    std::vector<PopulationReport> populations;
    /// Why the request would fail as a whole; empty if only its numbers could still make it fail.
    std::string problem;
};

/// What importData would read, from the tables' first lines and labels. It throws no InputError.
ImportSurvey surveyImport(const ImportRequest& request, const std::stop_token& stop = {});

/// Denmark, 1974-2012, ages 0-99+, from Statistics Denmark through the Epi package for R.
Dataset sampleData();

} // namespace graunt

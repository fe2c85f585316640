#pragma once

#include <graunt/backtest.h>
#include <graunt/import.h>
#include <graunt/presentation.h>
#include <graunt/simulation.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// docs/projects.md gives the file's format.

namespace graunt {

/// The version that is written. Every earlier one is read.
inline constexpr int projectFormat = 1;

struct DataOrigin {
    /// With absolute paths. None for the sample, and for a simulation.
    std::vector<Source> sources;
    bool isSample = false;
    /// The day on which they were read or drawn, as in 2026-03-31.
    std::string date;
};

/// Dated today, and with the paths made absolute.
DataOrigin originToday(std::vector<Source> sources = {}, bool isSample = false);

/// One population, with all its sexes, ages and years.
struct SavedData {
    /// Unique among those that are listed.
    std::string name;
    /// Its notices are those of the import.
    Dataset data;
    DataOrigin origin;
    /// Null unless it is simulated.
    std::shared_ptr<const KnownTruth> truth;
    ChartEdits charts;
    /// False once it is removed from the project, and kept only for results made from it.
    bool listed = true;
};

/// What decides the numbers of a fit or a comparison. It may be invalid, as a form may.
struct SavedChoices {
    static constexpr int largestSeed = 2'000'000'000;

    /// Places in SavedProject::data.
    std::vector<int> data;
    /// Empty or unset for all.
    std::vector<Sex> sexes;
    std::optional<Range> ages;
    std::optional<Range> years;
    /// For parseYearList.
    std::string excludedYears;
    /// One for a fit.
    std::vector<ModelSpec> models;
    ForecastSettings forecast;
    int seed = 1;
    /// Of a comparison.
    int trainingYears = 0;
    int step = 1;
};

struct SavedAnalysis {
    /// Unique in the project, and from 1.
    int number = 1;
    /// Empty until the user gives one.
    std::string name;
    bool isComparison = false;
    SavedChoices choices;
    /// A fit's, or a comparison's. Both are null before the first run.
    std::shared_ptr<const Results> results;
    std::shared_ptr<const Backtest> backtest;
    /// Set where those were made from earlier choices.
    std::optional<SavedChoices> earlierChoices;
    ChartEdits charts;
    /// The tables that a command asked for. Unset, as the window saves it, they follow the view.
    std::optional<ResultChoice> tables;
};

struct SavedProject {
    std::vector<SavedData> data;
    std::vector<SavedAnalysis> analyses;
    ViewChoice view;
    /// The number of the analysis that is shown; 0 for none.
    int shown = 0;
};

/// By its suffix, or else by its first bytes.
bool isProjectFile(const std::filesystem::path& path);

/// Fits nothing. Throws InputError for a file that is damaged, or of a later format.
SavedProject loadProject(const std::filesystem::path& path, int threads = 0);
/// Replaces the file only once all of the new one is on the disk. Throws OutputError.
void saveProject(const SavedProject& project, const std::filesystem::path& path);
/// Throws OutputError unless the path can be written, and holds nothing or a project that this
/// release can read. It changes no file.
void checkReplaceable(const std::filesystem::path& path);

/// Adds one population's series. If its code is taken, as by another version of the same data, it
/// goes by `name`.
void addPopulation(Dataset& all, const Dataset& population, const std::string& name);
/// Of those places; with none, of all that are listed.
Dataset dataOf(const SavedProject& project, std::vector<int> places = {});

/// Each throws InputError if the excluded years cannot be read, or the seed is negative.
AnalysisSettings analysisSettingsOf(const SavedChoices& choices);
BacktestSettings backtestSettingsOf(const SavedChoices& choices);

/// Those alive in the series' last year. Empty if it has no life table.
std::optional<Range> livingCohorts(const Series& series);
/// Every table of the results, with the view's bands, interest and basis.
ResultChoice tablesFor(const Results& results, const ViewChoice& view);
/// The place of the view's reference model, if the backtest has it.
std::optional<int> referenceIn(const Backtest& backtest, const ViewChoice& view);
/// "3-plat", or with a name "3-plat-to-2010": safe on any system.
std::string folderNameOf(const SavedAnalysis& analysis);

} // namespace graunt

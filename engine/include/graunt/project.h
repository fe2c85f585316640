#pragma once

#include <graunt/backtest.h>
#include <graunt/graph.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

// A project as a list of fits and comparisons, for programs that were written before graph.h. They
// read and write the same files.

namespace graunt {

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
    static constexpr int largestSeed = largestProjectSeed;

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
    /// What it was loaded from. Saving keeps its other analyses, as long as their inputs remain.
    std::shared_ptr<const Graph> graph;
};

/// Fits nothing. Throws InputError for a file that is damaged, or of a later format.
SavedProject loadProject(const std::filesystem::path& path, int threads = 0);
/// Replaces the file only once all of the new one is on the disk. Throws OutputError.
void saveProject(const SavedProject& project, const std::filesystem::path& path);

/// Of those places; with none, of all that are listed.
Dataset dataOf(const SavedProject& project, std::vector<int> places = {});

/// Each throws InputError if the excluded years cannot be read, or the seed is negative.
AnalysisSettings analysisSettingsOf(const SavedChoices& choices);
BacktestSettings backtestSettingsOf(const SavedChoices& choices);

/// Every table of the results, with the view's bands, interest and basis.
ResultChoice tablesFor(const Results& results, const ViewChoice& view);
/// The place of the view's reference model, if the backtest has it.
std::optional<int> referenceIn(const Backtest& backtest, const ViewChoice& view);
/// "3-plat", or with a name "3-plat-to-2010": safe on any system.
std::string folderNameOf(const SavedAnalysis& analysis);

} // namespace graunt

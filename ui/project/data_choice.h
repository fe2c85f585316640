#pragma once

#include <graunt/analysis.h>

#include <QString>

namespace graunt::ui {

using DataHandle = std::shared_ptr<const LoadedData>;

QString nameOf(const DataHandle& data);
bool haveSameNumbers(const Dataset& one, const Dataset& other);

/// Which data an analysis reads, as its form holds that. It may be invalid: running it then says
/// why.
struct DataChoice {
    DataHandle source;
    Sex sex = Sex::Female;
    Range ages;
    Range years;
    /// As typed.
    QString excludedYears;
    bool bothSexes = false;
    std::vector<DataHandle> partners;
    /// The total as well, which only a command asks for.
    bool withTotal = false;

    /// The population, then its partners.
    std::vector<DataHandle> sources() const;
    std::vector<Sex> sexes() const;
    /// Of all the sources.
    Dataset data() const;
    /// "Sweden, male".
    QString title() const;
    /// Those that selectionIn reads. The chosen sex comes first.
    Options options() const;
    /// As selected. Null if the selection is at fault, which no model is to blame for.
    std::shared_ptr<const Series> firstSeries() const;

    bool operator==(const DataChoice&) const = default;
};

/// Ages and years that suit a forecast.
DataChoice suggestData(const DataHandle& source, Sex sex);
/// That of the analysis itself if it reads data, else of the first upstream that does. What a
/// command has left open is spelt out.
DataChoice dataChoiceOf(const Result& plan);

/// An analysis of data that is not in a project yet.
struct Draft {
    std::string kind;
    DataChoice data;
    /// All but those of the selection. Those of the analysis' follower may be among them.
    Options options;
    std::uint64_t seed = 1;

    Setup setup() const;
};

/// The draft that would give the analysis again. That of a forecast is a fit's.
Draft draftOf(const Result& plan);
/// The first model of a draft, else the first of all that can use its data.
ModelSpec modelOf(const Draft& draft);

/// Whether the model, or a member of it, cannot be fitted to one series alone.
bool needsSeveralSeries(const ModelSpec& model);

} // namespace graunt::ui

#pragma once

#include <graunt/project.h>

#include <QStringList>

#include <memory>

namespace graunt::ui {

/// One population, as it was read.
struct LoadedData {
    /// Unique in the project.
    QString name;
    Dataset data;
    QStringList notices;
    DataOrigin origin;
    /// Null unless it is simulated.
    std::shared_ptr<const KnownTruth> truth;

    /// The series of that sex, else the first.
    const std::shared_ptr<const Series>& seriesOr(Sex sex) const;
    bool hasBothSexes() const;
};

using DataHandle = std::shared_ptr<const LoadedData>;

bool haveSameNumbers(const Dataset& one, const Dataset& other);
/// Whether the series is that of the simulated data, under whatever name.
bool isDrawnFrom(const Series& series, const Dataset& simulated);

/// What the form holds for one fit. It may be invalid: the fit then says why.
struct Choices {
    DataHandle source;
    Sex sex = Sex::Female;
    Range ages;
    Range years;
    /// As typed.
    QString excludedYears;
    ModelSpec model;
    int horizon = ForecastSettings{}.horizon;
    int seed = 1;
    /// These two are for a comparison, and for a model that takes several series.
    bool bothSexes = false;
    std::vector<DataHandle> partners;
    int paths = ForecastSettings{}.paths;
    /// The total as well, which only a command asks for.
    bool withTotal = false;

    /// The population, then any that are fitted with it.
    std::vector<DataHandle> sources() const;
    std::vector<Sex> sexes() const;
    /// Of all the sources.
    Dataset data() const;
    /// "Sweden, male".
    QString title() const;
    /// As selected. Null if the selection is at fault, which no model is to blame for.
    std::shared_ptr<const Series> firstSeries() const;
    /// With as many series as that model takes.
    Choices withModel(const ModelSpec& other) const;
    /// Without its data. The chosen sex comes first.
    SavedChoices plain() const;
    /// Throws InputError if the excluded years cannot be read, or the seed is negative.
    AnalysisSettings settings() const;

    bool operator==(const Choices&) const = default;
};

/// Whether the form offers the model the other sex and other populations.
bool takesSeveralSeries(const ModelSpec& model);

/// Defaults that suit the data, with the first model that can use them.
Choices suggestChoices(const DataHandle& source, Sex sex);

} // namespace graunt::ui

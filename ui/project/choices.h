#pragma once

#include <graunt/results.h>

#include <QStringList>

#include <memory>

namespace graunt::ui {

/// One population, as it was read.
struct LoadedData {
    /// Unique in the project.
    QString name;
    Dataset data;
    QStringList notices;

    /// The series of that sex, else the first.
    const std::shared_ptr<const Series>& seriesOr(Sex sex) const;
};

/// What the form holds for one fit. It may be invalid: the fit then says why.
struct Choices {
    std::shared_ptr<const LoadedData> source;
    Sex sex = Sex::Female;
    Range ages;
    Range years;
    /// As typed.
    QString excludedYears;
    ModelSpec model;
    int horizon = ForecastSettings{}.horizon;

    /// Throws InputError if the excluded years cannot be read.
    AnalysisSettings settings() const;

    bool operator==(const Choices&) const = default;
};

/// Defaults that suit the data.
Choices suggestChoices(const std::shared_ptr<const LoadedData>& source, Sex sex);

} // namespace graunt::ui

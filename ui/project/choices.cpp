#include "project/choices.h"

#include <graunt/error.h>

#include <QObject>

#include <algorithm>

namespace graunt::ui {

const std::shared_ptr<const Series>& LoadedData::seriesOr(Sex sex) const {
    const auto found = std::ranges::find(data.series, sex, &Series::sex);
    return found == data.series.end() ? data.series.front() : *found;
}

AnalysisSettings Choices::settings() const {
    AnalysisSettings settings{.selection = {.sexes = {sex}, .ages = ages, .years = years},
                              .model = model,
                              .forecast = {.horizon = horizon}};
    try {
        settings.selection.excludedYears = parseYearList(excludedYears.toStdString());
    } catch (const InputError& error) {
        throw InputError(QObject::tr("Excluded years: %1").arg(error.what()).toStdString());
    }
    return settings;
}

Choices suggestChoices(const std::shared_ptr<const LoadedData>& source, Sex sex) {
    const Series& series = *source->seriesOr(sex);
    const Selection selection = suggestSelection(series);
    return {.source = source,
            .sex = series.sex,
            .ages = selection.ages.value_or(series.ages.range()),
            .years = selection.years.value_or(series.years.range()),
            .model = {.id = models().front().id}};
}

} // namespace graunt::ui

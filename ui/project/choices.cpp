#include "project/choices.h"

#include <graunt/error.h>

#include <QObject>

#include <algorithm>

namespace graunt::ui {

const std::shared_ptr<const Series>& LoadedData::seriesOr(Sex sex) const {
    const auto found = std::ranges::find(data.series, sex, &Series::sex);
    return found == data.series.end() ? data.series.front() : *found;
}

bool LoadedData::hasBothSexes() const {
    return seriesOr(Sex::Female)->sex == Sex::Female && seriesOr(Sex::Male)->sex == Sex::Male;
}

std::vector<std::shared_ptr<const LoadedData>> Choices::sources() const {
    std::vector all{source};
    all.insert(all.end(), partners.begin(), partners.end());
    return all;
}

std::vector<Sex> Choices::sexes() const {
    return bothSexes && source->hasBothSexes() ? std::vector{Sex::Female, Sex::Male}
                                               : std::vector{sex};
}

Dataset Choices::data() const {
    Dataset all;
    for (const auto& loaded : sources()) {
        // Two versions of one population have the same code, and would be taken for one.
        const std::vector<Population> earlier = all.populations();
        const std::string name = loaded->name.toStdString();
        for (auto series : loaded->data.series) {
            if (std::ranges::count(earlier, series->population.code, &Population::code) > 0) {
                Series renamed = *series;
                renamed.population = {name, name};
                series = std::make_shared<const Series>(std::move(renamed));
            }
            all.series.push_back(std::move(series));
        }
    }
    return all;
}

QString Choices::title() const {
    const QString& name = source->name;
    return QString("%1, %2").arg(
        partners.empty()
            ? name
            : QObject::tr("%1 and %2 more").arg(name, QString::number(partners.size())),
        sexes().size() > 1 ? QObject::tr("both sexes")
                           : QString::fromStdString(std::string(toString(sex))));
}

std::shared_ptr<const Series> Choices::firstSeries() const {
    try {
        return select(source->data, settings().selection).series.at(0);
    } catch (const InputError&) {
        return nullptr;
    }
}

Choices Choices::withModel(const ModelSpec& other) const {
    Choices choices = *this;
    choices.model = other;
    if (!takesSeveralSeries(other)) {
        choices.partners.clear();
    }
    choices.bothSexes =
        takesSeveralSeries(other) && (bothSexes || (partners.empty() && fitsTogether(other)));
    return choices;
}

AnalysisSettings Choices::settings() const {
    if (seed < 0) {
        throw InputError(QObject::tr("The seed must not be negative.").toStdString());
    }
    AnalysisSettings settings{.selection = {.sexes = sexes(), .ages = ages, .years = years},
                              .model = model,
                              .forecast = {.horizon = horizon}};
    try {
        settings.selection.excludedYears = parseYearList(excludedYears.toStdString());
    } catch (const InputError& error) {
        throw InputError(QObject::tr("Excluded years: %1").arg(error.what()).toStdString());
    }
    return settings;
}

bool takesSeveralSeries(const ModelSpec& model) {
    return fitsTogether(model) || modelInfo(model.id).comparesSeries;
}

Choices suggestChoices(const std::shared_ptr<const LoadedData>& source, Sex sex) {
    const Series& series = *source->seriesOr(sex);
    const Selection selection = suggestSelection(series);
    const auto usable = std::ranges::find_if(
        models(), [&](const ModelInfo& model) { return !whyUnusable(model, series); });
    return {.source = source,
            .sex = series.sex,
            .ages = selection.ages.value_or(series.ages.range()),
            .years = selection.years.value_or(series.years.range()),
            .model = {.id = (usable == models().end() ? models().front() : *usable).id}};
}

} // namespace graunt::ui

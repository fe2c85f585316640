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

bool haveSameNumbers(const Dataset& one, const Dataset& other) {
    return std::ranges::equal(one.series, other.series, [](const auto& a, const auto& b) {
        return a->population == b->population && a->sex == b->sex && a->ages == b->ages &&
               a->years == b->years && a->deaths == b->deaths && a->exposure == b->exposure &&
               a->givenRates == b->givenRates;
    });
}

bool isDrawnFrom(const Series& series, const Dataset& simulated) {
    const Series& drawn = *simulated.series.at(0);
    return series.source == drawn.source && series.deaths == drawn.deaths;
}

std::vector<DataHandle> Choices::sources() const {
    std::vector all{source};
    all.insert(all.end(), partners.begin(), partners.end());
    return all;
}

std::vector<Sex> Choices::sexes() const {
    std::vector all = bothSexes && source->hasBothSexes() ? std::vector{Sex::Female, Sex::Male}
                                                          : std::vector{sex};
    if (withTotal && all.back() != Sex::Total) {
        all.push_back(Sex::Total);
    }
    return all;
}

Dataset Choices::data() const {
    Dataset all;
    for (const auto& loaded : sources()) {
        addPopulation(all, loaded->data, loaded->name.toStdString());
    }
    return all;
}

QString Choices::title() const {
    const QString& name = source->name;
    return QString("%1, %2").arg(
        partners.empty()
            ? name
            : QObject::tr("%1 and %2 more").arg(name, QString::number(partners.size())),
        withTotal && sexes().size() > 1 ? QObject::tr("%1 series").arg(sexes().size())
        : sexes().size() > 1            ? QObject::tr("both sexes")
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
    choices.withTotal = false;
    if (!takesSeveralSeries(other)) {
        choices.partners.clear();
    }
    choices.bothSexes =
        takesSeveralSeries(other) && (bothSexes || (partners.empty() && fitsTogether(other)));
    return choices;
}

SavedChoices Choices::plain() const {
    SavedChoices saved{.sexes = sexes(),
                       .ages = ages,
                       .years = years,
                       .excludedYears = excludedYears.toStdString(),
                       .models = {model},
                       .forecast = {horizon, paths},
                       .seed = seed};
    std::ranges::stable_partition(saved.sexes, [this](Sex one) { return one == sex; });
    return saved;
}

AnalysisSettings Choices::settings() const {
    return analysisSettingsOf(plain());
}

bool takesSeveralSeries(const ModelSpec& model) {
    return fitsTogether(model) || modelInfo(model.id).comparesSeries;
}

Choices suggestChoices(const DataHandle& source, Sex sex) {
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

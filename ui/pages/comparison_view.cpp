#include "pages/comparison_view.h"

#include "pages/fit_description.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

double meanSeconds(const Backtest& backtest, const Standings& standings, int model) {
    double sum = 0;
    for (const int window : standings.sharedWindows()) {
        sum += standings.isRanked(model) ? backtest.score(window, model)->fitSeconds : missing;
    }
    return sum / static_cast<double>(standings.sharedWindows().size());
}

} // namespace

ComparisonView::ComparisonView(std::shared_ptr<const Backtest> backtest, std::optional<int> series)
    : backtest_(std::move(backtest)), series_(series), standings_(*backtest_, series) {
    for (const BacktestModel& model : backtest_->settings.models) {
        specs_.push_back(model.spec);
    }
    names_ = namesOf(specs_);
}

std::vector<int> ComparisonView::ranked() const {
    std::vector<int> models;
    for (int model = 0; model < backtest_->modelCount(); ++model) {
        if (standings_.isRanked(model)) {
            models.push_back(model);
        }
    }
    return models;
}

QString ComparisonView::subject() const {
    const Series& first = *backtest_->series.at(series());
    const BacktestSettings& settings = backtest_->settings;
    const std::vector<int>& shared = standings_.sharedWindows();
    QStringList parts{series_ ? QString::fromStdString(first.label())
                              : labelOfAll(backtest_->series),
                      QObject::tr("ages %1").arg(QString::fromStdString(first.ages.label())),
                      QObject::tr("%1 years fitted, %2 forecast")
                          .arg(settings.trainingYears)
                          .arg(settings.horizon)};
    if (!shared.empty()) {
        const Range years{backtest_->windows[shared.front()].firstYear,
                          backtest_->windows[shared.back()].firstYear};
        parts.append(
            (shared.size() == 1 ? QObject::tr("%1 window, from %2")
                                : QObject::tr("%1 windows, from %2"))
                .arg(QString::number(shared.size()), QString::fromStdString(toString(years))));
    }
    if (!first.excludedYears.empty()) {
        parts.append(QObject::tr("without %1")
                         .arg(QString::fromStdString(formatYearList(first.excludedYears))));
    }
    return parts.join(" · ");
}

Curve ComparisonView::curveOf(int model, const QString& kind) const {
    return {.series = names_[model], .kind = kind, .legend = names_[model], .colour = model};
}

ScoreChoice ComparisonView::choiceIn(const ViewSettings& view) const {
    const auto metric = view.get<std::string>("metric");
    const auto reference =
        std::ranges::find(specs_, view.get<std::string>("relative_to"),
                          [](const ModelSpec& model) { return toString(model); });
    return {metric.empty() ? 0 : metricIndex(metric),
            reference == specs_.end() ? std::nullopt
                                      : std::optional<int>(reference - specs_.begin()),
            view.get<bool>("quartiles")};
}

ScoreSummary ComparisonView::summary(int model, const ViewSettings& view, ScoreSlice slice) const {
    const ScoreChoice choice = choiceIn(view);
    return standings_.summary(model, choice.metric, slice, choice.reference);
}

QString titleOf(int metric, bool isRelative) {
    const MetricInfo& info = metrics().at(metric);
    const QString title = QString::fromStdString(info.title);
    const QString form = info.isSize ? QObject::tr("%1, ratio") : QObject::tr("%1, difference");
    return isRelative ? form.arg(title) : title;
}

Ranking rankingOf(const ComparisonView& comparison, const ViewSettings& view) {
    const Standings& standings = comparison.standings();
    const ScoreChoice choice = comparison.choiceIn(view);
    Ranking ranking{.models = standings.ranking(choice.metric)};
    const auto withRank =
        metrics().at(choice.metric).best == MetricInfo::Best::None ? 0 : std::ssize(ranking.models);
    for (int model = 0; model < comparison.backtest().modelCount(); ++model) {
        if (std::ranges::count(ranking.models, model) == 0) {
            ranking.models.push_back(model);
        }
    }
    std::vector<std::string> columns;
    const auto addColumn = [&](const QString& title, const QString& explanation) {
        columns.push_back(title.toStdString());
        ranking.explanations.append(explanation);
    };
    const auto addMetric = [&](int metric) {
        addColumn(titleOf(metric, choice.reference.has_value()),
                  QString::fromStdString(metrics().at(metric).explanation));
    };
    addColumn(QObject::tr("Rank"), QObject::tr("By the chosen score."));
    addColumn(QObject::tr("Model"), {});
    addMetric(choice.metric);
    for (const QString& title : {QObject::tr("Median"), QObject::tr("Q1"), QObject::tr("Q3")}) {
        addColumn(
            title,
            QObject::tr(
                "The median and the quartiles of the chosen score, across windows and series."));
    }
    addColumn(QObject::tr("Failed"),
              QObject::tr("The windows in which the model could not be fitted."));
    addColumn(QObject::tr("Implausible"),
              QObject::tr("The windows in which the model's forecast was not plausible."));
    std::vector<int> others = standings.metricsScored();
    std::erase(others, choice.metric);
    std::ranges::for_each(others, addMetric);
    addColumn(QObject::tr("Seconds"), QObject::tr("The mean time of one fit."));

    std::vector<TableRow> rows;
    for (const int model : ranking.models) {
        const ScoreSummary own = comparison.summary(model, view);
        const auto rank = static_cast<int>(rows.size()) + 1;
        TableRow& row = rows.emplace_back(TableRow{
            rank <= withRank ? TableCell(rank) : missing, comparison.names()[model].toStdString(),
            own.value, own.median, own.lowerQuartile, own.upperQuartile, standings.failures(model),
            standings.implausible(model)});
        for (const int metric : others) {
            row.emplace_back(standings.summary(model, metric, {}, choice.reference).value);
        }
        row.emplace_back(meanSeconds(comparison.backtest(), standings, model));
    }
    ranking.table = makeTable(std::move(columns), std::move(rows));
    return ranking;
}

} // namespace graunt::ui

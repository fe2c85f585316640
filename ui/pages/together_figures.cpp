#include "pages/together_figures.h"

#include "pages/figure_parts.h"

#include <QObject>

namespace graunt::ui {
namespace {

class TogetherFigures {
public:
    TogetherFigures(const Results& results, const ViewSettings& view)
        : results_(results), view_(view), first_(*results.fit.series.front().data),
          years_(estimatedYears(results, 0)) {
        // More than two sets of bands hide each other.
        if (count() <= 2) {
            levels_ = view.bands.levels;
        }
    }

    int count() const { return static_cast<int>(results_.fit.series.size()); }

    Figure expectancy(const std::vector<std::shared_ptr<LifeCache>>& caches) const {
        Figure figure = byYear("together-life-expectancy",
                               measureTitle(LifeMeasure::Expectancy, view_.lifeAge), true);
        figure.y = measureAxis(LifeMeasure::Expectancy);
        std::vector<LifeQuery> queries;
        for (const AgeYear cell : cellsAt(view_.lifeAge)) {
            queries.push_back({LifeMeasure::Expectancy, cell});
        }
        for (int series = 0; series < count(); ++series) {
            FanCurves fan(like(series), levels_);
            const auto estimates = caches[series]->find(queries, {.levels = levels_});
            for (std::size_t at = 0; at < estimates.size(); ++at) {
                const auto& [isForecast, observed, value] = estimates[at];
                fan.add(years_[at], observed, wasFitted(years_[at]), isForecast, value);
            }
            addCurves(figure, fan.curves());
            figure.note = estimates.empty() ? QObject::tr("Being worked out…") : figure.note;
        }
        explainRings(figure);
        return figure;
    }

    Figure rates(int age) const {
        Figure figure =
            byYear(QString("together-age-%1").arg(age),
                   QObject::tr("Death rates: %1").arg(ageName(first_.ages, age).toLower()), true);
        figure.y = rateAxis();
        for (int series = 0; series < count(); ++series) {
            FanCurves fan(like(series), levels_);
            for (const auto& [cell, isForecast, observed, rate] : ratesAt(series, age)) {
                fan.add(cell.year, observed, wasFitted(cell.year), isForecast, rate);
            }
            addCurves(figure, fan.curves());
        }
        explainRings(figure);
        explainZeros(figure);
        return figure;
    }

    /// Of the second series to the first.
    Figure ratios() const {
        Figure figure = byYear("together-ratios", QObject::tr("Ratio of death rates"), false);
        figure.note = QObject::tr("%1 over %2. %3").arg(labelOf(1), labelOf(0), figure.note);
        figure.y = {.title = QObject::tr("Ratio"), .key = "ratio"};
        for (int colour = 0; const int age : view_.ages) {
            const QString name = ageName(first_.ages, age);
            FanCurves fan({.series = name, .legend = name, .colour = colour++}, {});
            const std::vector<RateEstimate> below = ratesAt(0, age);
            const std::vector<RateEstimate> above = ratesAt(1, age);
            for (std::size_t at = 0; at < years_.size(); ++at) {
                fan.add(years_[at], missing, true, above[at].isForecast,
                        {.median = above[at].rate.median / below[at].rate.median});
            }
            addCurves(figure, fan.curves());
        }
        return figure;
    }

private:
    Figure byYear(QString id, QString title, bool hasObserved) const {
        QString note = hasObserved ? QObject::tr("Dashed: median. Dots: observed.")
                                   : QObject::tr("Fitted, then median forecasts.");
        if (hasObserved && !levels_.empty()) {
            note += ' ' + QObject::tr("Shaded: %1.").arg(listOfLevels(levels_));
        }
        return {.id = std::move(id),
                .title = std::move(title),
                .note = note,
                .x = indexAxis(IndexKind::Year),
                .divider = first_.years.range().last + 0.5};
    }

    QString labelOf(int series) const {
        return QString::fromStdString(results_.fit.series[series].data->label());
    }

    Curve like(int series) const {
        return {.series = labelOf(series), .legend = labelOf(series), .colour = series};
    }

    bool wasFitted(int year) const {
        return first_.years.range().contains(year) &&
               std::ranges::count(first_.excludedYears, year) == 0;
    }

    std::vector<AgeYear> cellsAt(int age) const {
        std::vector<AgeYear> cells(years_.size());
        std::ranges::transform(years_, cells.begin(),
                               [age](int year) { return AgeYear{age, year}; });
        return cells;
    }

    std::vector<RateEstimate> ratesAt(int series, int age) const {
        return estimateRates(results_, series, cellsAt(age), {.levels = levels_});
    }

    const Results& results_;
    const ViewSettings& view_;
    const Series& first_;
    std::vector<int> years_;
    std::vector<double> levels_;
};

} // namespace

std::vector<Figure> togetherFigures(const Results& results, const ViewSettings& view,
                                    const std::vector<std::shared_ptr<LifeCache>>& caches) {
    const TogetherFigures make(results, view);
    std::vector<Figure> figures;
    if (!caches.empty()) {
        figures.push_back(make.expectancy(caches));
    }
    if (make.count() == 2) {
        figures.push_back(make.ratios());
    }
    for (const int age : view.ages) {
        figures.push_back(make.rates(age));
    }
    return figures;
}

} // namespace graunt::ui

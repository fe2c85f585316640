#include "export/files.h"
#include "pages/figure_parts.h"
#include "pages/fit_description.h"
#include "pages/fit_tables.h"
#include "pages/life_figures.h"
#include "pages/rate_figures.h"
#include "pages/residual_figures.h"
#include "pages/result_pages.h"
#include "pages/term_figures.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

/// One series of some results, as the controls stand.
struct Shown {
    const Results& results;
    int series;
    const ViewSettings& view;
    /// Null if the fit has no life table.
    LifeFigures* life;

    const SeriesFit& fit() const { return results.fit.series.at(series); }
    RateFigures rates() const { return {results, series, view}; }
};

using Figures = std::vector<Figure>;

Figures factors(const Shown& shown) {
    return termFigures(shown.fit(), *shown.results.forecasts.at(shown.series),
                       shown.view.bands.levels);
}

Figures overview(const Shown& shown) {
    Figures figures{shown.rates().fan(), shown.rates().byAge(shown.view.year)};
    if (shown.life != nullptr) {
        figures.push_back(shown.life->expectancyAtFirstAge());
    }
    const Figures terms = factors(shown);
    for (const IndexKind kind : {IndexKind::Year, IndexKind::Age}) {
        const auto first = std::ranges::find(terms, indexAxis(kind).key,
                                             [](const Figure& figure) { return figure.x.key; });
        if (first != terms.end() && figures.size() < 4) {
            figures.push_back(*first);
        }
    }
    return figures;
}

Figures goodnessOfFit(const Shown& shown) {
    Figures figures{shown.rates().byAge(shown.view.year), shown.rates().fitByYear(),
                    shown.rates().surface()};
    for (const Trace& trace : shown.fit().traces) {
        figures.push_back(traceFigure(trace));
    }
    return figures;
}

Figures forecasts(const Shown& shown) {
    Figures figures{shown.rates().fan(),
                    shown.rates().byAge(estimatedYears(shown.results, shown.series).back())};
    for (const int age : shown.view.ages) {
        figures.push_back(shown.rates().fanAt(age));
    }
    return figures;
}

Figures residuals(const Shown& shown) {
    return residualFigures(shown.fit());
}

Figures lifeTables(const Shown& shown) {
    const int age = shown.view.lifeAge;
    Figure lastDeaths = shown.life->byAge(
        LifeMeasure::AgeAtDeath, {age, estimatedYears(shown.results, shown.series).back()});
    lastDeaths.id += "-last";
    return {shown.life->byYear(LifeMeasure::Expectancy, age),
            shown.life->byAge(LifeMeasure::AgeAtDeath, {age, shown.view.year}),
            shown.life->byYear(LifeMeasure::Disparity, age), lastDeaths};
}

Figures annuities(const Shown& shown) {
    const int age = shown.view.annuityAge;
    return {shown.life->byYear(LifeMeasure::Annuity, age),
            shown.life->byAge(LifeMeasure::Annuity, {age, shown.view.year})};
}

Figures captioned(Figures figures, const Shown& shown) {
    for (Figure& figure : figures) {
        figure.subject = subjectOf(shown.results.fit, shown.series);
        if (shown.fit().termination != Termination::Converged) {
            figure.warning = QObject::tr("The fit did not converge.");
        }
    }
    return figures;
}

/// `cache` is null if the fit has no life table.
Page pageOf(const QString& title, Controls controls, Figures (*make)(const Shown&),
            const std::shared_ptr<const Results>& results, int series,
            const std::shared_ptr<LifeCache>& cache) {
    const auto draw = [=](const ViewSettings& view) {
        std::optional<LifeFigures> life;
        if (cache) {
            life.emplace(*cache, view);
        }
        const Shown shown{*results, series, view, life ? &*life : nullptr};
        return captioned(make(shown), shown);
    };
    if (!cache) {
        return {title, controls, draw};
    }
    return {title, controls, draw, [cache] { return cache->takePending(); }};
}

} // namespace

ResultPages pagesOf(const std::shared_ptr<const Results>& results, int series) {
    const Series& data = *results->fit.series.at(series).data;
    const auto lifeAges = lifeTableAges(data.ages);
    const auto cache = lifeAges ? std::make_shared<LifeCache>(results, series) : nullptr;
    const auto page = [&](const QString& title, Controls controls, Figures (*make)(const Shown&)) {
        return pageOf(title, controls, make, results, series, cache);
    };
    const Controls fanControls = Control::Ages | Control::Bands | Control::PoissonNoise;
    const Controls lifeControls = Control::Year | Control::Basis | Control::Bands;
    ResultPages pages{
        .name = slugOf(QString::fromStdString(data.label() + ' ' + results->fit.model.id)),
        .summary = summaryOf(results->fit, series),
        .warnings = toStringList(results->warnings) + toStringList(lifeTableNotices(data, {})),
        .ages = data.ages,
        .lifeAges = lifeAges.value_or(data.ages).range(),
        .years = {data.years[0], estimatedYears(*results, series).back()},
        .initialYear = data.years.range().last,
        .pages = {page(QObject::tr("Overview"), fanControls | Control::Year, overview),
                  page(QObject::tr("Factors"), Control::Bands, factors),
                  page(QObject::tr("Fit"), fanControls | Control::Year, goodnessOfFit),
                  page(QObject::tr("Forecast"), fanControls, forecasts)},
        .tables = tablesOf(results, series)};
    if (cache) {
        pages.pages.push_back(
            page(QObject::tr("Life tables"), lifeControls | Control::LifeAge, lifeTables));
        pages.pages.push_back(page(QObject::tr("Annuities"),
                                   lifeControls | Control::AnnuityAge | Control::Interest,
                                   annuities));
    } else {
        pages.summary += ' ' + QObject::tr("· no life table, as the ages stop short of 60");
    }
    pages.pages.push_back(page(QObject::tr("Residuals"), {}, residuals));
    return pages;
}

} // namespace graunt::ui

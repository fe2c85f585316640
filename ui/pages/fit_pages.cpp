#include "export/files.h"
#include "pages/figure_parts.h"
#include "pages/fit_description.h"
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
    const Figures terms = factors(shown);
    for (const IndexKind kind : {IndexKind::Year, IndexKind::Age}) {
        const auto first = std::ranges::find(terms, indexAxis(kind).key,
                                             [](const Figure& figure) { return figure.x.key; });
        if (first != terms.end()) {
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

Figures captioned(Figures figures, const Shown& shown) {
    for (Figure& figure : figures) {
        figure.subject = subjectOf(shown.results.fit, shown.series);
        if (shown.fit().termination != Termination::Converged) {
            figure.warning = QObject::tr("The fit did not converge.");
        }
    }
    return figures;
}

std::vector<NamedTable> tablesOf(const std::shared_ptr<const Results>& results, int series) {
    const auto table = [](const char* id, const QString& title, const auto& make) {
        return NamedTable{id, title, {}, [make](const ViewSettings&) { return make(); }};
    };
    return {
        {"rates", QObject::tr("Fitted and forecast rates"), Control::PoissonNoise,
         [=](const ViewSettings& view) { return ratesTable(*results, view.bands.poissonNoise); }},
        table("parameters", QObject::tr("Parameters"),
              [=] { return parametersTable(results->fit); }),
        table("parameter-forecasts", QObject::tr("Forecasts of the parameters"),
              [=] { return parameterForecastsTable(*results); }),
        table("residuals", QObject::tr("Residuals"), [=] { return residualsTable(results->fit); }),
        table("summary", QObject::tr("Summary of the fit"),
              [=] { return summaryTable(*results, series); })};
}

} // namespace

ResultPages pagesOf(const std::shared_ptr<const Results>& results, int series) {
    const auto page = [&](const QString& title, Controls controls, Figures (*make)(const Shown&)) {
        return Page{title, controls, [results, series, make](const ViewSettings& view) {
                        const Shown shown{*results, series, view};
                        return captioned(make(shown), shown);
                    }};
    };
    const Controls fanControls = Control::Ages | Control::Bands | Control::PoissonNoise;
    const Series& data = *results->fit.series.at(series).data;
    return {.name = slugOf(QString::fromStdString(data.label() + ' ' + results->fit.model.id)),
            .summary = summaryOf(results->fit, series),
            .warnings = toStringList(results->warnings),
            .ages = data.ages,
            .years = {data.years[0], estimatedYears(*results, series).back()},
            .initialYear = data.years.range().last,
            .pages = {page(QObject::tr("Overview"), fanControls | Control::Year, overview),
                      page(QObject::tr("Factors"), Control::Bands, factors),
                      page(QObject::tr("Fit"), fanControls | Control::Year, goodnessOfFit),
                      page(QObject::tr("Forecast"), fanControls, forecasts),
                      page(QObject::tr("Residuals"), {}, residuals)},
            .tables = tablesOf(results, series)};
}

} // namespace graunt::ui

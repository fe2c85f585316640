#include "pages/truth_figures.h"

#include "figure/ticks.h"
#include "pages/figure_parts.h"
#include "pages/rate_figures.h"
#include "pages/term_figures.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace graunt::ui {
namespace {

Curve trueCurve(const QString& series) {
    return {series, QObject::tr("true"), QObject::tr("True"), Mark::DashedLine, inkColour};
}

/// Missing outside the simulated cells.
double trueRate(const Series& simulated, const KnownTruth& truth, AgeYear cell) {
    const auto age = simulated.ages.indexOf(cell.age);
    const auto year = simulated.years.indexOf(cell.year);
    return age && year ? std::exp(truth.logRate(*age, *year)) : missing;
}

Figure errorMap(const SeriesFit& fit, const Series& simulated, const KnownTruth& truth) {
    const Series& data = *fit.data;
    Grid errors(data.ages.size(), data.years.size());
    std::vector<double> sizes;
    for (int year = 0; year < errors.years(); ++year) {
        for (int age = 0; age < errors.ages(); ++age) {
            const double rate = trueRate(simulated, truth, {data.ages[age], data.years[year]});
            errors(age, year) = 100 * (std::exp(fit.logRate(age, year)) / rate - 1);
            if (!std::isnan(errors(age, year))) {
                sizes.push_back(std::abs(errors(age, year)));
            }
        }
    }
    std::ranges::sort(sizes);
    return {
        .id = "error-map",
        .title = QObject::tr("Error of the fitted rates"),
        .note =
            QObject::tr(
                "Red means that the fitted rate is too high. Half of the errors are within %1%.")
                .arg(formatNumber(sizes.empty() ? missing : sizes[sizes.size() / 2], 2)),
        .x = indexAxis(IndexKind::Year),
        .y = indexAxis(IndexKind::Age),
        .heatMap = HeatMap{
            data.years, data.ages, errors, {QObject::tr("Above the true rate, %"), "error"}, true}};
}

void addTrueTerms(const Results& results, int series, const KnownTruth& truth,
                  const ViewSettings& view, std::vector<Figure>& figures) {
    for (Figure figure : termFigures(results.fit.series[series].terms,
                                     results.forecasts[series]->terms(), view.bands.levels)) {
        const std::size_t estimated = figure.curves.size();
        for (const Term& term : truth.terms) {
            if (QString::fromStdString(term.chartId) == figure.id && !term.label.empty()) {
                Curve curve = trueCurve(QString::fromStdString(term.label));
                // In these charts a dash is a forecast.
                curve.mark = Mark::Line;
                curve.x.assign(term.index.begin(), term.index.end());
                curve.y = term.estimate;
                addCurves(figure, {curve});
            }
        }
        if (figure.curves.size() > estimated) {
            figures.push_back(std::move(figure));
        }
    }
}

} // namespace

std::vector<Figure> truthFigures(const Results& results, int series, const KnownTruth& truth,
                                 const ViewSettings& view) {
    const SeriesFit& fit = results.fit.series.at(series);
    const Series& simulated = *results.observed.at(series);
    const RateFigures rates(results, series, view);

    Figure byAge = rates.byAge(view.year);
    Curve inYear = trueCurve(QString::number(view.year));
    for (const int age : fit.data->ages.starts()) {
        extend(inYear, age, trueRate(simulated, truth, {age, view.year}));
    }
    addCurves(byAge, {inYear});

    Figure byYear = rates.fitByYear();
    for (const int age : view.ages) {
        Curve atAge = trueCurve(ageName(fit.data->ages, age));
        for (const int year : fit.data->years.starts()) {
            extend(atAge, year, trueRate(simulated, truth, {age, year}));
        }
        addCurves(byYear, {atAge});
    }

    std::vector figures{byAge, byYear, errorMap(fit, simulated, truth)};
    // On other cells the constraints give the same terms another level and scale.
    if (truth.model.id == results.fit.model.id && fit.data->ages == simulated.ages &&
        fit.data->years == simulated.years) {
        addTrueTerms(results, series, truth, view, figures);
    }
    return figures;
}

} // namespace graunt::ui

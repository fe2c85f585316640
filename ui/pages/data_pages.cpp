#include "export/files.h"
#include "pages/figure_parts.h"
#include "pages/result_pages.h"

#include <QObject>

namespace graunt::ui {
namespace {

Figure lexisSurface(const Series& series) {
    return {.id = "lexis-rates",
            .title = QObject::tr("Observed death rates"),
            .note = QObject::tr("Log scale. Darkest: no deaths. Grey: no data."),
            .x = indexAxis(IndexKind::Year),
            .y = indexAxis(IndexKind::Age),
            .heatMap = HeatMap{series.years, series.ages, ratesOf(series), rateAxis()}};
}

Figure ratesByAge(const Series& series, int year) {
    Figure figure{.id = "rates-by-age",
                  .title = QObject::tr("Death rates by age, %1").arg(year),
                  .note = QObject::tr("Log scale."),
                  .x = indexAxis(IndexKind::Age),
                  .y = rateAxis()};
    figure.y.atLeast = positiveExtent(ratesOf(series).values());
    Curve observed{QString::number(year), QObject::tr("observed"), QObject::tr("Observed"),
                   Mark::Points};
    if (const auto column = series.years.indexOf(year)) {
        for (int age = 0; age < series.ages.size(); ++age) {
            extend(observed, series.ages[age], series.rate(age, *column));
        }
    }
    figure.curves = {observed};
    explainZeros(figure);
    return figure;
}

Figure ratesByYear(const Series& series, const std::vector<int>& ages) {
    Figure figure{.id = "rates-by-year",
                  .title = QObject::tr("Death rates by year"),
                  .note = QObject::tr("Log scale."),
                  .x = indexAxis(IndexKind::Year),
                  .y = rateAxis()};
    for (const int age : ages) {
        const QString name = ageName(series.ages, age);
        Curve observed{name, QObject::tr("observed"), name, Mark::Points,
                       static_cast<int>(figure.curves.size())};
        const int row = indexOfAge(series.ages, age);
        for (int year = 0; year < series.years.size(); ++year) {
            extend(observed, series.years[year], series.rate(row, year));
        }
        figure.curves.push_back(std::move(observed));
    }
    explainZeros(figure);
    return figure;
}

} // namespace

ResultPages pagesOf(const std::shared_ptr<const Series>& series, const QStringList& notices) {
    const QString label = QString::fromStdString(series->label());
    const QString subject = QObject::tr("%1 · ages %2 · %3")
                                .arg(label, QString::fromStdString(series->ages.label()),
                                     QString::fromStdString(series->years.label()));
    const auto charts = [series, subject](const ViewSettings& view) {
        std::vector figures{lexisSurface(*series), ratesByAge(*series, view.year),
                            ratesByYear(*series, view.ages)};
        for (Figure& figure : figures) {
            figure.subject = subject;
        }
        return figures;
    };
    return {.name = slugOf(label),
            .summary = subject,
            .warnings = notices,
            .ages = series->ages,
            .years = series->years.range(),
            .initialYear = series->years.range().last,
            .pages = {{QObject::tr("Rates"), Control::Year | Control::Ages, charts}},
            .tables = {{"data",
                        QObject::tr("Deaths, exposures and rates"),
                        {},
                        [series](const ViewSettings&) { return dataTable({{series}}); }}}};
}

} // namespace graunt::ui

#include "report/report_tables.h"

#include "figure/ticks.h"
#include "pages/figure_parts.h"
#include "text/manual.h"

#include <QObject>

#include <cmath>

namespace graunt::ui {
namespace {

std::vector<std::string> columnsOf(const QStringList& titles) {
    std::vector<std::string> columns;
    for (const QString& title : titles) {
        columns.push_back(title.toStdString());
    }
    return columns;
}

/// The last fitted year, every fifth after it, and the last of all.
std::vector<int> yearsToList(const Results& results, int series) {
    constexpr int gap = 5;
    const Axis& future = results.forecasts[series]->years();
    std::vector years{results.fit.series[series].data->years.starts().back()};
    for (const int year : future.starts()) {
        if (year >= years.back() + gap || year == future.starts().back()) {
            years.push_back(year);
        }
    }
    return years;
}

/// "84.1 (82.0–86.3)".
std::string withBand(const RateSummary& value, const std::function<QString(double)>& format) {
    const bool hasBand = !value.bands.empty() && !std::isnan(value.bands[0].lower);
    return (std::isnan(value.median) ? QString()
            : hasBand                ? QString("%1 (%2–%3)")
                            .arg(format(value.median), format(value.bands[0].lower),
                                 format(value.bands[0].upper))
                      : format(value.median))
        .toStdString();
}

TableRow optionRow(const OptionSpec& option, const std::string& key, const Options& values) {
    const auto given = values.find(option.key);
    QString value =
        describeValue(option, given == values.end() ? option.defaultValue : given->second);
    return {declared(option.title).toStdString(), key, value.replace('\n', ", ").toStdString()};
}

Table tableOfOptions(std::vector<TableRow> rows) {
    return makeTable(columnsOf({QObject::tr("Option"), QObject::tr("Key"), QObject::tr("Value")}),
                     std::move(rows));
}

} // namespace

Table optionsTable(const Results& results, const Options& ofForecast) {
    const ModelSpec& model = results.fit.model;
    std::vector<TableRow> rows;
    for (const OptionSpec& option : modelInfo(model.id).options) {
        if (option.applies(model.options) && !(option.ofForecast && results.forecasts.empty())) {
            rows.push_back(optionRow(option, option.key, model.options));
        }
    }
    if (!results.forecasts.empty()) {
        for (const OptionSpec& option : analysisInfo("forecast").options) {
            rows.push_back(optionRow(option, flagOf(option.key), ofForecast));
        }
    }
    rows.push_back({QObject::tr("Seed").toStdString(), "--seed", std::to_string(results.fit.seed)});
    return tableOfOptions(std::move(rows));
}

Table declaredOptionsTable(const Result& result) {
    std::vector<TableRow> rows;
    for (const OptionSpec& option : result.info().options) {
        rows.push_back(optionRow(option, flagOf(option.key), result.setup.options));
    }
    return tableOfOptions(std::move(rows));
}

Table diagnosticsTable(const SeriesFit& fit) {
    const FitStatistics& all = fit.statistics;
    std::vector<TableRow> rows{
        {QObject::tr("Converged").toStdString(),
         (fit.termination == Termination::Converged ? QObject::tr("yes") : QObject::tr("no"))
             .toStdString()}};
    const auto add = [&](const QString& title, const std::optional<double>& value, int decimals) {
        if (value) {
            rows.push_back({title.toStdString(), formatFixed(*value, decimals).toStdString()});
        }
    };
    add(QObject::tr("Cells with weight"), all.cells, 0);
    add(QObject::tr("Cells without"), all.cellsWithoutWeight, 0);
    add(QObject::tr("Iterations"), all.iterations, 0);
    add(QObject::tr("Parameters"), all.parameters, 0);
    add(all.binomial ? QObject::tr("Binomial deviance") : QObject::tr("Poisson deviance"),
        all.deviance, 1);
    add(QObject::tr("Log-likelihood"), all.logLikelihood, 1);
    add(QObject::tr("AIC"), all.aic, 1);
    add(QObject::tr("BIC"), all.bic, 1);
    add(QObject::tr("ELBO"), all.elbo, 1);
    add(QObject::tr("Highest R-hat"), all.maxRhat, 3);
    add(QObject::tr("Fewest effective draws"), all.minEss, 0);
    add(QObject::tr("Divergences"), all.divergences, 0);
    return makeTable(columnsOf({QObject::tr("Statistic"), QObject::tr("Value")}), rows);
}

Table constantsTable(const SeriesFit& fit) {
    std::vector<TableRow> rows;
    for (const Term& term : fit.terms) {
        if (term.index.empty() && term.estimate.size() == 1 && !term.derived &&
            !std::isnan(term.estimate[0])) {
            rows.push_back(
                {term.component > 0 ? term.name + ' ' + std::to_string(term.component) : term.name,
                 term.estimate[0], term.sd.empty() ? missing : term.sd[0]});
        }
    }
    return makeTable(columnsOf({QObject::tr("Parameter"), QObject::tr("Estimate"),
                                QObject::tr("Standard deviation")}),
                     rows);
}

Table expectancyForecastTable(const Results& results, int series, const std::stop_token& stop) {
    constexpr int pensionAge = 65;
    const auto tableAges = lifeTableAges(results.fit.series.at(series).data->ages);
    if (!tableAges) {
        return {};
    }
    std::vector ages{(*tableAges)[0]};
    if (ages[0] < pensionAge && tableAges->indexOf(pensionAge)) {
        ages.push_back(pensionAge);
    }
    QStringList titles{QObject::tr("Year")};
    for (const int age : ages) {
        titles.append(measureTitle(LifeMeasure::Expectancy, age));
    }
    std::vector<LifeQuery> queries;
    for (const int year : yearsToList(results, series)) {
        for (const int age : ages) {
            queries.push_back({.cell = {age, year}});
        }
    }
    std::vector<TableRow> rows;
    for (std::size_t at = 0; const LifeEstimate& estimate : estimateLife(
                                 results, series, queries, {.levels = {0.95}, .stop = stop})) {
        if (const AgeYear cell = queries[at++].cell; cell.age == ages[0]) {
            rows.push_back({periodName(results, series, cell.year).toStdString()});
        }
        rows.back().emplace_back(
            withBand(estimate.value, [](double years) { return formatFixed(years, 2); }));
    }
    return makeTable(columnsOf(titles), rows);
}

Table rateForecastTable(const Results& results, int series, const std::vector<int>& ages,
                        bool poissonNoise) {
    QStringList titles{QObject::tr("Year")};
    for (const int age : ages) {
        titles.append(ageName(results.fit.series.at(series).data->ages, age));
    }
    std::vector<TableRow> rows;
    for (const int year : yearsToList(results, series)) {
        TableRow& row =
            rows.emplace_back(TableRow{periodName(results, series, year).toStdString()});
        for (const int age : ages) {
            const auto estimate = estimateRates(results, series, std::array{AgeYear{age, year}},
                                                {{0.95}, poissonNoise});
            row.emplace_back(withBand(estimate[0].rate, [](double rate) {
                const double perThousand = 1000 * rate;
                const double decimals = 2 - std::floor(std::log10(perThousand));
                return formatFixed(
                    perThousand,
                    perThousand > 0 ? static_cast<int>(std::clamp(decimals, 0.0, 6.0)) : 0);
            }));
        }
    }
    return makeTable(columnsOf(titles), rows);
}

} // namespace graunt::ui

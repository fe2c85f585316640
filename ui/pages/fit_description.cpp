#include "pages/fit_description.h"

#include "figure/ticks.h"

#include <QObject>
#include <QStringList>

#include <algorithm>

namespace graunt::ui {
namespace {

QString describe(const OptionSpec& option, const OptionValue& value) {
    QString text = QString::fromStdString(toString(value));
    if (const auto* on = std::get_if<bool>(&value)) {
        text = *on ? QObject::tr("on") : QObject::tr("off");
    }
    const auto choice = std::ranges::find(option.choices, toString(value), &OptionChoice::value);
    if (choice != option.choices.end()) {
        text = QString::fromStdString(choice->title);
    }
    return QString("%1: %2").arg(QString::fromStdString(option.title), text).toLower();
}

QString dataOf(const Series& data) {
    QString years = QString::fromStdString(data.years.label());
    std::vector<int> excluded = data.excludedYears;
    std::erase_if(excluded, [&](int year) { return !data.years.range().contains(year); });
    if (!excluded.empty()) {
        years = QObject::tr("%1 without %2")
                    .arg(years, QString::fromStdString(formatYearList(excluded)));
    }
    return QObject::tr("%1 · ages %2 · fitted to %3")
        .arg(QString::fromStdString(data.label()), QString::fromStdString(data.ages.label()),
             years);
}

} // namespace

QString subjectOf(const Fit& fit, int series) {
    const ModelInfo& model = modelInfo(fit.model.id);
    QStringList options;
    for (const OptionSpec& option : model.options) {
        const OptionValue& value = fit.model.options.at(option.key);
        const bool isMain = !option.advanced && !std::holds_alternative<bool>(value);
        if (option.applies(fit.model.options) && (isMain || value != option.defaultValue)) {
            options.append(describe(option, value));
        }
    }
    return dataOf(*fit.series.at(series).data) + " · " + QString::fromStdString(model.title) +
           (options.isEmpty() ? "" : " (" + options.join(", ") + ')');
}

QString summaryOf(const Fit& fit, int series) {
    const SeriesFit& fitted = fit.series.at(series);
    QStringList parts{dataOf(*fitted.data)};
    const auto add = [&](const QString& format, const std::optional<double>& value) {
        if (value) {
            parts.append(format.arg(formatFixed(*value, 1)));
        }
    };
    add(QObject::tr("ELBO %1"), fitted.statistics.elbo);
    add(QObject::tr("deviance %1"), fitted.statistics.deviance);
    add(QObject::tr("BIC %1"), fitted.statistics.bic);
    parts.append((fitted.termination == Termination::Converged ? QObject::tr("converged in %1 s")
                                                               : QObject::tr("stopped after %1 s"))
                     .arg(formatNumber(fit.seconds, 2)));
    return parts.join(" · ");
}

Table summaryTable(const Results& results, int series) {
    const SeriesFit& fit = results.fit.series.at(series);
    std::vector<TableRow> rows{
        {"population", fit.data->population.code},
        {"sex", std::string(toString(fit.data->sex))},
        {"source", fit.data->source},
        {"model", toString(results.fit.model)},
        {"converged", fit.termination == Termination::Converged ? "true" : "false"}};
    const Table statistics = statisticsTable(fit.statistics);
    for (std::size_t row = 0; row < statistics.rowCount; ++row) {
        rows.push_back(statistics.row(row));
    }
    rows.push_back({"fit_seconds", results.fit.seconds});
    for (const std::string& warning : results.warnings) {
        rows.push_back({"warning", warning});
    }
    return makeTable({"name", "value"}, std::move(rows));
}

} // namespace graunt::ui

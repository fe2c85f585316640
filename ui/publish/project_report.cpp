#include "publish/project_report.h"

#include "base/strings.h"
#include "pages/comparison_view.h"
#include "pages/figure_parts.h"
#include "pages/fit_description.h"
#include "report/report_tables.h"
#include "text/manual.h"
#include "text/markdown.h"

#include <graunt/version.h>

#include <QCoreApplication>
#include <QDate>

#include <algorithm>

namespace graunt::ui {
namespace {

class Reporter {
    Q_DECLARE_TR_FUNCTIONS(Report)

public:
    Reporter(const SavedProject& project, const QString& title)
        : project_(project), report_{title} {
        report_.addHeading(1, title);
        report_.addParagraph(tr("Made with Graunt %1 on %2.")
                                 .arg(QString::fromStdString(std::string(version())),
                                      QDate::currentDate().toString(Qt::ISODate)),
                             "quiet");
    }

    Report write(const std::vector<PublishedItem>& items, const Pace& pace) {
        for (const PublishedItem& item : items) {
            if (item.analysis != nullptr && project_.analyses.size() > 1) {
                report_.addParagraph(item.title);
            }
        }
        addData();
        for (std::size_t at = 0; const PublishedItem& item : items) {
            const Pace own = pace.step(at++, items.size());
            own.report(tr("Writing the report"), 0);
            if (item.analysis != nullptr) {
                addAnalysis(item, own);
            } else if (project_.analyses.empty()) {
                report_.addHeading(2, item.title);
                addCharts(item);
            }
        }
        addReferences();
        return std::move(report_);
    }

private:
    static QString describe(const SavedData& data) {
        const Series& series = *data.data.series.at(0);
        QStringList sources;
        for (const auto& one : data.data.series) {
            sources.append(QString::fromStdString(one->source));
        }
        sources.removeDuplicates();
        QString text = tr("%1: %2 at ages %3 in %4, from %5.")
                           .arg(QString::fromStdString(data.name),
                                series.hasCounts() ? tr("deaths and exposures") : tr("death rates"),
                                QString::fromStdString(series.ages.label()),
                                QString::fromStdString(series.years.label()), sources.join("; "));
        if (!series.revised.empty()) {
            text += ' ' + tr("Last modified by its publisher on %1.")
                              .arg(QString::fromStdString(series.revised));
        }
        if (!data.origin.date.empty()) {
            text += ' ' + (data.truth ? tr("Drawn on %1.") : tr("Loaded on %1."))
                              .arg(QString::fromStdString(data.origin.date));
        }
        return text;
    }

    void addData() {
        report_.addHeading(2, tr("Data"));
        for (const SavedData& data : project_.data) {
            report_.addParagraph(describe(data));
            report_.addList(toStringList(data.data.notices));
        }
    }

    void addAnalysis(const PublishedItem& item, const Pace& pace) {
        const SavedAnalysis& analysis = *item.analysis;
        report_.addHeading(2, item.title);
        if (!analysis.results && !analysis.backtest) {
            report_.addParagraph(tr("It has no results yet."), "warning");
            return;
        }
        if (analysis.earlierChoices) {
            report_.addParagraph(tr("Its options have been edited since it was run. All that "
                                    "follows is of the earlier ones."),
                                 "warning");
        }
        if (analysis.results) {
            addFit(analysis, pace);
        } else {
            addComparison(analysis.backtest);
        }
        addCharts(item);
    }

    /// In full, the first time that it comes.
    void addModel(const ModelSpec& model) {
        const ModelInfo& info = modelInfo(model.id);
        report_.addHeading(3, tr("Model: %1").arg(declared(info.title)));
        report_.addParagraph(declared(info.summary));
        if (std::ranges::count(described_, model.id) > 0) {
            report_.addParagraph(tr("Its equations are given above."));
            return;
        }
        described_.push_back(model.id);
        const QString page = manualPage(pageOfModel(model.id));
        report_.addMarkdown(sectionOf(page, "Equations"));
        report_.addHeading(4, tr("Assumptions"));
        report_.addMarkdown(sectionOf(page, "Assumptions"));
        report_.addHeading(4, tr("Weaknesses"));
        report_.addMarkdown(sectionOf(page, "Weaknesses"));
    }

    void addModelAndMembers(const ModelSpec& model) {
        addModel(model);
        for (const OptionSpec& option : modelInfo(model.id).options) {
            if (option.listsModels) {
                for (const ModelSpec& member :
                     parseModelList(toString(withDefaults(model).options.at(option.key)))) {
                    addModel(member);
                }
            }
        }
    }

    void addFit(const SavedAnalysis& analysis, const Pace& pace) {
        const Results& results = *analysis.results;
        report_.addParagraph(subjectOf(results.fit));
        if (!results.fit.converged()) {
            report_.addParagraph(tr("The fit did not converge."), "warning");
        }
        addModelAndMembers(results.fit.model);
        report_.addHeading(3, tr("Options"));
        report_.addTable(
            optionsTable(results.fit.model, analysis.earlierChoices.value_or(analysis.choices)));
        addWarnings(toStringList(results.warnings));
        for (int series = 0; series < std::ssize(results.fit.series); ++series) {
            const SeriesFit& fit = results.fit.series[series];
            const QString label = QString::fromStdString(fit.data->label());
            report_.addHeading(3, tr("Diagnostics: %1").arg(label));
            report_.addList(toStringList(lifeTableNotices(*fit.data, {})));
            report_.addTable(diagnosticsTable(fit));
            report_.addTable(constantsTable(fit));
            report_.addHeading(3, tr("Forecast: %1").arg(label));
            addForecast(results, series, pace);
        }
    }

    void addForecast(const Results& results, int series, const Pace& pace) {
        const Series& data = *results.fit.series[series].data;
        Table expectancies;
        pace.await([&](const std::stop_token& stop) {
            expectancies = expectancyForecastTable(results, series, stop);
        });
        if (expectancies.rowCount > 0) {
            report_.addHeading(4, tr("Period life expectancy in years: median (95% band)"));
            report_.addTable(expectancies);
        }
        const bool noise = project_.view.bands.poissonNoise && data.hasCounts();
        report_.addHeading(
            4, noise ? tr("Deaths per 1,000 person-years: median (95% band with Poisson noise)")
                     : tr("Deaths per 1,000 person-years: median (95% band)"));
        const std::vector<int> ages = viewOf({.ages = data.ages}, project_.view).ages;
        constexpr std::size_t agesAcross = 4;
        for (std::size_t first = 0; first < ages.size(); first += agesAcross) {
            const auto some =
                std::span(ages).subspan(first, std::min(agesAcross, ages.size() - first));
            report_.addTable(rateForecastTable(results, series, {some.begin(), some.end()}, noise));
        }
    }

    void addComparison(const std::shared_ptr<const Backtest>& backtest) {
        const ResultPages pages = pagesOf(backtest, 0);
        const BacktestSettings& settings = backtest->settings;
        report_.addParagraph(pages.summary);
        report_.addParagraph(
            tr("Each model is fitted to windows of %1 years, which start %2 apart, and is scored "
               "on the next %3. There are %4 sample paths, from seed %5.")
                .arg(settings.trainingYears)
                .arg(settings.step)
                .arg(settings.horizon)
                .arg(settings.paths)
                .arg(backtest->seed));
        if (!backtest->isComplete()) {
            report_.addParagraph(tr("Not every window has been run."), "warning");
        }
        addWarnings(pages.warnings);
        report_.addHeading(3, tr("Leaderboard"));
        addRanking(pages.pages.front().ranking(viewOf(pages, project_.view)));
        report_.addHeading(3, tr("Options"));
        QStringList specs;
        for (const BacktestModel& model : settings.models) {
            ModelSpec whole = withDefaults(model.spec);
            const Options all = whole.options;
            for (const OptionSpec& option : modelInfo(whole.id).options) {
                if (!option.applies(all)) {
                    whole.options.erase(option.key);
                }
            }
            specs.append(QString::fromStdString(toString(whole)).replace(',', ", "));
        }
        report_.addList(specs);
        std::vector<std::string> ids;
        for (const BacktestModel& model : settings.models) {
            if (std::ranges::count(ids, model.spec.id) == 0) {
                ids.push_back(model.spec.id);
                addModelAndMembers(model.spec);
            }
        }
    }

    /// A few scores at a time, each beside the models' ranks and names.
    void addRanking(const Ranking& ranking) {
        constexpr std::size_t repeated = 2;
        constexpr std::size_t across = 4;
        const Table& whole = ranking.table;
        for (std::size_t first = repeated; first < whole.columns.size(); first += across) {
            const auto part = [&](auto cells) {
                cells.resize(std::min(cells.size(), first + across));
                cells.erase(cells.begin() + repeated,
                            cells.begin() + static_cast<std::ptrdiff_t>(first));
                return cells;
            };
            report_.addTable({part(whole.columns), whole.rowCount,
                              [&](std::size_t row) { return part(whole.row(row)); }});
        }
    }

    void addWarnings(const QStringList& warnings) {
        if (!warnings.isEmpty()) {
            report_.addHeading(3, tr("Warnings"));
            report_.addList(warnings);
        }
    }

    /// Of the series after the first, only the first tab's and those that were edited.
    void addCharts(const PublishedItem& item) {
        QString tab;
        int series = 0;
        for (const PublishedChart& chart : item.charts) {
            if (chart.series > 0 && chart.tab != item.charts.front().tab &&
                chart.edited == chart.original) {
                continue;
            }
            if (std::pair(chart.tab, chart.series) != std::pair(tab, series)) {
                report_.addHeading(3, tr("Charts: %1").arg(chart.tab));
                std::tie(tab, series) = std::pair(chart.tab, chart.series);
            }
            report_.addChart(chart.edited);
        }
    }

    void addReferences() {
        QStringList references;
        for (const std::string& id : described_) {
            for (const QString& entry :
                 ('\n' + sectionOf(manualPage(pageOfModel(id)), "Citation")).split("\n- ").mid(1)) {
                references.append("- " + entry.simplified());
            }
        }
        references.removeDuplicates();
        references.sort();
        if (!references.isEmpty()) {
            report_.addHeading(2, tr("References"));
            report_.addMarkdown(references.join('\n'));
        }
    }

    const SavedProject& project_;
    Report report_;
    std::vector<std::string> described_;
};

} // namespace

Report reportOf(const SavedProject& project, const std::vector<PublishedItem>& items,
                const QString& title, const Pace& pace) {
    return Reporter(project, title).write(items, pace);
}

} // namespace graunt::ui

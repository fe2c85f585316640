#include "publish/project_report.h"

#include "analyses/view.h"
#include "base/strings.h"

#include <graunt/version.h>

#include <QDate>

#include <algorithm>

namespace graunt::ui {
namespace {

QString sentencesOn(const LoadedData& data) {
    const Series& series = *data.data.series.at(0);
    QStringList sources;
    for (const auto& one : data.data.series) {
        sources.append(QString::fromStdString(one->source));
    }
    sources.removeDuplicates();
    QString text = QObject::tr("%1: %2 at ages %3 in %4, from %5.")
                       .arg(QString::fromStdString(data.name),
                            series.hasCounts() ? QObject::tr("deaths and exposures")
                                               : QObject::tr("death rates"),
                            QString::fromStdString(series.ages.label()),
                            QString::fromStdString(series.years.label()), sources.join("; "));
    if (!series.revised.empty()) {
        text += ' ' + QObject::tr("Last modified by its publisher on %1.")
                          .arg(QString::fromStdString(series.revised));
    }
    if (!data.origin.date.empty()) {
        text += ' ' + (data.truth ? QObject::tr("Drawn on %1.") : QObject::tr("Loaded on %1."))
                          .arg(QString::fromStdString(data.origin.date));
    }
    return text;
}

/// Those of the project, then any that were removed from it while a result still rests on them.
void addData(Report& report, const Graph& project) {
    std::vector<ResultPtr> all;
    for (const Node& node : project.nodes) {
        if (!node.result) {
            continue;
        }
        for (const ResultPtr& source :
             node.isData() ? std::vector{node.result} : sourcesOf(*node.result)) {
            if (std::ranges::count(all, source) == 0) {
                all.push_back(source);
            }
        }
    }
    report.addHeading(2, QObject::tr("Data"));
    for (const ResultPtr& data : all) {
        report.addParagraph(sentencesOn(*data->as<LoadedData>()));
        report.addList(toStringList(textsOf(data->notices)));
    }
}

/// Of the series after the first, only the first tab's and those that were edited.
void addChartsOf(Report& report, const PublishedItem& item) {
    QString tab;
    int series = 0;
    for (const PublishedChart& chart : item.charts) {
        if (chart.series > 0 && chart.tab != item.charts.front().tab &&
            chart.edited == chart.original) {
            continue;
        }
        if (std::pair(chart.tab, chart.series) != std::pair(tab, series)) {
            report.addHeading(3, QObject::tr("Charts: %1").arg(chart.tab));
            std::tie(tab, series) = std::pair(chart.tab, chart.series);
        }
        report.addChart(chart.edited);
    }
}

void addAnalysis(ReportWriter& writer, const Graph& project, const PublishedItem& item,
                 const Pace& pace) {
    Report& report = writer.report();
    const Node& node = *item.node;
    report.addHeading(2, item.title);
    if (!node.result) {
        report.addParagraph(QObject::tr("It has no results yet."), "warning");
        return;
    }
    if (project.isStale(node.id)) {
        report.addParagraph(QObject::tr("Its options have been edited since it was run. All that "
                                        "follows is of the earlier ones."),
                            "warning");
    }
    viewFor(node.kind).addToReport(writer, node.result, project.view, pace);
    addChartsOf(report, item);
}

} // namespace

Report reportOf(const Graph& project, const std::vector<PublishedItem>& items, const QString& title,
                const Pace& pace) {
    ReportWriter writer(title);
    Report& report = writer.report();
    report.addHeading(1, title);
    report.addParagraph(QObject::tr("Made with Graunt %1 on %2.")
                            .arg(QString::fromStdString(std::string(version())),
                                 QDate::currentDate().toString(Qt::ISODate)),
                        "quiet");
    const std::size_t analyses = project.outcomes().size();
    for (const PublishedItem& item : items) {
        if (!item.node->isData() && analyses > 1) {
            report.addParagraph(item.title);
        }
    }
    addData(report, project);
    for (std::size_t at = 0; const PublishedItem& item : items) {
        const Pace own = pace.step(at++, items.size());
        own.report(QObject::tr("Writing the report"), 0);
        if (!item.node->isData()) {
            addAnalysis(writer, project, item, own);
        } else if (analyses == 0) {
            report.addHeading(2, item.title);
            addChartsOf(report, item);
        }
    }
    writer.addReferences();
    return std::move(report);
}

} // namespace graunt::ui

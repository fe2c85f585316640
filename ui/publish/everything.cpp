#include "publish/everything.h"

#include "base/files.h"
#include "figure/figure_table.h"
#include "publish/project_report.h"

#include <QDir>

#include <future>

namespace graunt::ui {
namespace {

void writeDataTables(const Dataset& data, CsvFormat format, const QDir& folder) {
    saveFile(folder.filePath("data.csv"), csvOf(dataTable(data), format));
    if (!whyNoLifeTable(*data.series.at(0))) {
        std::vector<std::string> gaps;
        saveFile(folder.filePath("life_tables.csv"),
                 csvOf(periodLifeTablesTable(data, {}, gaps), format));
    }
}

/// Compressing the PNG takes as long as all the rest, so it goes on after the return.
std::future<void> writeChart(const PublishedChart& chart, const ExportChoice& choice,
                             const QDir& folder) {
    const QString stem = folder.filePath(chart.name);
    const Drawing drawing = drawingOf(chart.edited, {}, choice.size);
    auto png =
        std::async(std::launch::async, [stem, image = imageOf(drawing, choice.size.dotsPerInch)] {
            saveFile(stem + ".png", pngOf(image));
        });
    saveFile(stem + ".svg", svgOf(drawing));
    saveFile(stem + ".pdf", pdfOf(drawing));
    saveFile(stem + ".csv", csvOf(tableOf(chart.original), choice.csv));
    return png;
}

void writeItem(const PublishedItem& item, const Options& view, const ExportChoice& choice,
               const QDir& folder, const Pace& pace) {
    const QString stage = QObject::tr("Writing %1").arg(item.title);
    const QDir charts(folder.filePath("charts"));
    pace.report(stage, 0);
    checkWritable(pathOf(charts.path()));
    pace.await([&](const std::stop_token& stop) {
        if (item.node->isData()) {
            writeDataTables(item.node->result->as<LoadedData>()->data, choice.csv, folder);
        } else {
            writeTables(*item.node->result, view, choice.csv, folder.path(), stop);
        }
    });
    constexpr std::size_t mostAtOnce = 2;
    std::vector<std::future<void>> pictures;
    for (std::size_t at = 0; at < item.charts.size() + mostAtOnce; ++at) {
        if (at >= mostAtOnce) {
            pictures[at - mostAtOnce].get();
        }
        if (at < item.charts.size()) {
            pace.step(at, item.charts.size()).report(stage, 0);
            pictures.push_back(writeChart(item.charts[at], choice, charts));
        }
    }
}

} // namespace

Notices writeTables(const Result& result, const Options& view, CsvFormat format,
                    const QString& folder, const std::stop_token& stop) {
    return writeResult(result, pathOf(folder), tableOptionsFor(result, view), format,
                       {.stop = stop});
}

void exportEverything(const Graph& project, const QString& title, const QString& folder,
                      const ExportChoice& choice, const Pace& pace) {
    checkWritable(pathOf(folder));
    const QDir root(folder);
    const std::vector<PublishedItem> items = publish(project, pace.part(0, 0.15));
    for (std::size_t at = 0; const PublishedItem& item : items) {
        if (const Pace own = pace.part(0.15, 0.85).step(at++, items.size()); item.node->result) {
            writeItem(item, project.view, choice, root.filePath(item.folder), own);
        }
    }
    const Report report = reportOf(project, items, title, pace.part(0.85, 0.9));
    saveFile(root.filePath("report.html"), htmlOf(report, pace.part(0.9, 0.95)));
    saveFile(root.filePath("report.pdf"), pdfOf(report, pace.part(0.95, 1)));
}

} // namespace graunt::ui

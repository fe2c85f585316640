#include "analyses/view.h"

#include "base/strings.h"
#include "report/report_tables.h"
#include "text/manual.h"

namespace graunt::ui {

const AnalysisView& viewFor(std::string_view kind) {
    static const auto views = [] {
        std::map<std::string, std::unique_ptr<AnalysisView>, std::less<>> all;
        all["data"] = dataView();
        all["lifetable"] = lifeTableView();
        all["fit"] = fitView();
        all["forecast"] = forecastView();
        all["backtest"] = backtestView();
        return all;
    }();
    static const AnalysisView plain;
    const auto found = views.find(kind);
    return found == views.end() ? plain : *found->second;
}

QString nameOf(const Node& node, const Result& plan) {
    return node.name.empty() ? viewFor(node.kind).title(node.isData() ? *node.result : plan)
                             : QString::fromStdString(node.name);
}

QString AnalysisView::title(const Result& plan) const {
    return declared(plan.info().title);
}

QString AnalysisView::listDetail(const Result& plan) const {
    return dataChoiceOf(plan).title();
}

QString AnalysisView::helpPage(const Result& plan) const {
    return pageOfAnalysis(plan.kind);
}

QString AnalysisView::runText() const {
    return QObject::tr("Run");
}

QString AnalysisView::runningText() const {
    return QObject::tr("Running…");
}

ResultPages AnalysisView::pages(const ResultPtr& result, int /*part*/) const {
    return {.name = slugOf(listDetail(*result) + ' ' + QString::fromStdString(result->kind)),
            .summary = QString::fromStdString(headlineOf(*result)),
            .notices = result->notices,
            .tables = declaredTables(result)};
}

void AnalysisView::addToReport(ReportWriter& writer, const ResultPtr& result,
                               const Options& /*view*/, const Pace& /*pace*/) const {
    Report& report = writer.report();
    report.addParagraph(QString::fromStdString(headlineOf(*result)));
    report.addHeading(3, QObject::tr("Options"));
    report.addTable(declaredOptionsTable(*result));
    writer.addNotices(result->notices);
}

Draft AnalysisView::suggest(Draft context) const {
    return {.data = std::move(context.data), .seed = context.seed};
}

} // namespace graunt::ui

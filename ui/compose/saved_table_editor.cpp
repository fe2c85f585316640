#include "compose/saved_table_editor.h"

#include "analyses/node_pages.h"
#include "analyses/view.h"
#include "base/strings.h"
#include "results/notice_bar.h"
#include "results/table_pane.h"
#include "widgets/panel_layout.h"
#include "widgets/widgets.h"

#include <graunt/error.h>

#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include <algorithm>

namespace graunt::ui {

SavedTableEditor::SavedTableEditor(Project& project, std::shared_ptr<ItemCache> cache)
    : ItemEditor(project, std::move(cache)), name_(sectionHeading({})), origin_(plainLabel()),
      noticeBar_(new NoticeBar), table_(new TablePane(project.jobs())) {
    setObjectName("savedTable");
    auto* view = new QWidget;
    auto* column = new QVBoxLayout(view);
    column->setContentsMargins({});
    column->addWidget(noticeBar_);
    column->addWidget(table_, 1);
    setView(view);
    PanelLayout layout;
    layout.add(name_);
    layout.add(origin_);
    layout.add(footnote(tr("This table keeps the settings that it was saved with. Its filters and "
                           "its layout are saved as you change them.")));
    layout.install(form(),
                   reportButton("reportSavedTable",
                                [this] {
                                    return ReportBlock{.kind = ReportBlock::Kind::Table,
                                                       .item = shown_.id};
                                }),
                   new QWidget);
    connect(table_, &TablePane::layoutEdited, this, [this](const TableLayout& chosen) {
        shown_.layout = chosen;
        this->project().editDocument(
            tr("the table's layout"),
            [&](Document& document) {
                std::ranges::replace_if(
                    document.tables, [&](const SavedTable& table) { return table.id == shown_.id; },
                    shown_);
            },
            "table " + std::to_string(shown_.id));
    });
    connect(table_, &TablePane::loaded, this, [this] {
        // A remedy belongs to the analysis, where the same notice offers it.
        Notices notices = notices_();
        std::ranges::for_each(notices, [](Notice& notice) { notice.remedy.reset(); });
        noticeBar_->setNotices(notices);
    });
}

void SavedTableEditor::load(int id) {
    const Graph& graph = project().graph();
    const SavedTable& saved = *graph.document.table(id);
    const ItemSource& source = saved.source;
    const QString name = QString::fromStdString(saved.name);
    showState({source});
    name_->setText(name);
    origin_->setText(tr("From %1").arg(numberedNameOf(graph, source.node)));
    table_->showCsvFormat();
    if (saved == shown_ && graph.at(source.node).result == result_) {
        return;
    }
    shown_ = saved;
    result_ = graph.at(source.node).result;
    noticeBar_->setNotices({});
    const auto numbers = [graph, source, made = cache()](const std::stop_token& stop) {
        return made->numbersOf(graph, source, stop);
    };
    const auto index = [numbers](const std::stop_token& stop) { return numbers(stop).index; };
    notices_ = [numbers] {
        try {
            return numbers({}).notices;
        } catch (const InputError&) {
            return Notices();
        }
    };
    table_->load({index, saved.layout, name, slugOf(name),
                  populationNamesOf(graph, source.node, source.exploration),
                  resultsShown(graph, source.node, source.exploration), notices_,
                  source.page == source.item},
                 false);
}

void SavedTableEditor::acceptChanges(Document& document) {
    acceptChange(project().graph(),
                 std::ranges::find(document.tables, shown_.id, &SavedTable::id)->source);
}

} // namespace graunt::ui

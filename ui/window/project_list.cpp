#include "window/project_list.h"

#include "analyses/view.h"
#include "widgets/widgets.h"
#include "window/status_line.h"

namespace graunt::ui {

ProjectList::ProjectList(const Project& project, QWidget* parent)
    : QTreeWidget(parent), project_(project) {
    setObjectName("project");
    setAccessibleName(tr("Project"));
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setIndentation(10);
    setFrameShape(QFrame::NoFrame);
    whenFontChanges(*this, [this] { describe(); });
    connect(&project, &Project::rearranged, this, &ProjectList::rebuild);
    connect(&project, &Project::changed, this, &ProjectList::describe);
    connect(this, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* current) {
        for (const auto& [id, row] : rows_) {
            if (row == current && id != selected_) {
                selected_ = id;
                Q_EMIT selectionMade();
                return;
            }
        }
    });
}

// One node is always shown, so a click on empty space must leave it marked.
QItemSelectionModel::SelectionFlags ProjectList::selectionCommand(const QModelIndex& index,
                                                                  const QEvent* /*event*/) const {
    return index.isValid() ? QItemSelectionModel::ClearAndSelect : QItemSelectionModel::NoUpdate;
}

QTreeWidgetItem* ProjectList::rowOf(int id) {
    if (!rows_.contains(id)) {
        const std::vector<int> inputs = project_.graph().at(id).inputIds();
        rows_[id] = new QTreeWidgetItem(inputs.empty() ? invisibleRootItem() : rowOf(inputs[0]));
        rows_[id]->setData(0, Qt::UserRole, id);
    }
    return rows_.at(id);
}

void ProjectList::rebuild() {
    const std::vector<Node>& nodes = project_.graph().nodes;
    rows_.clear();
    clear();
    // The data first, so that they stay in the order in which they were loaded.
    for (const bool ofData : {true, false}) {
        for (const Node& node : nodes) {
            if (node.isData() == ofData) {
                rowOf(node.id);
            }
        }
    }
    describe();
    expandAll();
    const bool remains = rows_.contains(selected_);
    if (!remains) {
        selected_ = nodes.empty() ? 0 : nodes.back().id;
    }
    select(selected_);
    if (!remains) {
        Q_EMIT selectionMade();
    }
}

void ProjectList::describe() {
    const Graph& graph = project_.graph();
    for (const auto& [id, row] : rows_) {
        const Node& node = graph.at(id);
        const AnalysisView& view = viewFor(node.kind);
        const Result plan = node.isData() ? *node.result : graph.planOf(id);
        const std::vector<int> inputs = node.inputIds();
        const bool hasOwnNumber = !node.isData() && graph.at(inputs.at(0)).number != node.number;
        const QString detail = view.listDetail(plan);
        const QString text =
            (hasOwnNumber ? QString("%1. ").arg(node.number) : QString()) +
            (node.name.empty() ? view.listTitle(plan) : QString::fromStdString(node.name)) +
            statusMarkOf(project_, id) + (detail.isEmpty() ? "" : '\n' + detail);
        QFont font;
        font.setBold(node.isData());
        row->setFont(0, font);
        row->setText(0, text);
        row->setSizeHint(0, {0, (detail.isEmpty() ? 1 : 2) * fontMetrics().height() + 8});
        const QString models =
            QString::fromStdString(optionOr<std::string>(node.setup.options, "model", ""));
        row->setToolTip(
            0, toolTipOf(
                   QString(models.isEmpty() ? text : text + '\n' + models).replace('\n', " · ")));
    }
}

void ProjectList::select(int id) {
    if (const auto found = rows_.find(id); found != rows_.end()) {
        setCurrentItem(found->second);
    }
}

} // namespace graunt::ui

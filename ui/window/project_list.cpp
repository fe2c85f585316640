#include "window/project_list.h"

#include "forms/widgets.h"

#include <algorithm>

namespace graunt::ui {
namespace {

QString statusOf(const Analysis& analysis) {
    switch (analysis.status()) {
    case Analysis::Status::Fitting:
        return QObject::tr(" (fitting)");
    case Analysis::Status::Edited:
        return QObject::tr(" (edited)");
    case Analysis::Status::Cancelled:
        return QObject::tr(" (cancelled)");
    case Analysis::Status::Failed:
        return QObject::tr(" (failed)");
    case Analysis::Status::Current:
        break;
    }
    return analysis.results()->fit.converged() ? "" : QObject::tr(" (not converged)");
}

} // namespace

ProjectList::ProjectList(const Project& project, QWidget* parent)
    : QTreeWidget(parent), project_(project) {
    setObjectName("project");
    setAccessibleName(tr("Project"));
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setIndentation(8);
    setFrameShape(QFrame::NoFrame);
    connect(&project, &Project::changed, this, &ProjectList::rebuild);
    connect(&project, &Project::analysisChanged, this, &ProjectList::describe);
    connect(this, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* current) {
        for (const auto& [item, row] : rows_) {
            if (row == current && item != selected_) {
                selected_ = item;
                Q_EMIT selectionMade();
            }
        }
    });
}

// One item is always shown, so a click on a heading or on empty space must leave it marked.
QItemSelectionModel::SelectionFlags ProjectList::selectionCommand(const QModelIndex& index,
                                                                  const QEvent* /*event*/) const {
    return index.parent().isValid() ? QItemSelectionModel::ClearAndSelect
                                    : QItemSelectionModel::NoUpdate;
}

void ProjectList::addHeading(const QString& title) {
    auto* row = new QTreeWidgetItem(this, {title});
    QFont bold = font();
    bold.setBold(true);
    row->setFont(0, bold);
    row->setFlags(Qt::ItemIsEnabled);
    row->setSizeHint(0, {0, 2 * fontMetrics().height()});
}

void ProjectList::rebuild() {
    rows_.clear();
    clear();
    addHeading(tr("Data"));
    for (const DataHandle& loaded : project_.data()) {
        auto* row = new QTreeWidgetItem(topLevelItem(0), {loaded->name});
        row->setToolTip(0, toolTipOf(loaded->name));
        rows_.emplace_back(ProjectItem{.data = loaded}, row);
    }
    addHeading(tr("Fits"));
    for (const auto& analysis : project_.analyses()) {
        rows_.emplace_back(ProjectItem{.analysis = analysis.get()},
                           new QTreeWidgetItem(topLevelItem(1)));
        describe(*analysis);
    }
    expandAll();
    const bool remains = std::ranges::any_of(rows_, [&](auto& r) { return r.first == selected_; });
    if (!remains) {
        selected_ = rows_.empty() ? ProjectItem{} : rows_.back().first;
    }
    select(selected_);
    Q_EMIT selectionMade();
}

void ProjectList::describe(const Analysis& analysis) {
    for (const auto& [item, row] : rows_) {
        if (item.analysis == &analysis) {
            row->setText(0, QString("%1. %2%3\n%4")
                                .arg(QString::number(analysis.number()), analysis.modelTitle(),
                                     statusOf(analysis), analysis.dataTitle()));
            row->setToolTip(0,
                            toolTipOf(QString::fromStdString(toString(analysis.choices().model))));
            row->setSizeHint(0, {0, 2 * fontMetrics().height() + 8});
        }
    }
}

void ProjectList::select(const ProjectItem& item) {
    for (const auto& [listed, row] : rows_) {
        if (listed == item) {
            setCurrentItem(row);
        }
    }
}

} // namespace graunt::ui

#include "window/project_list.h"

#include "widgets/widgets.h"

#include <algorithm>

namespace graunt::ui {
namespace {

QString statusOf(Analysis::Status status) {
    switch (status) {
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
    return {};
}

QString statusAndDataOf(const Analysis& analysis) {
    const bool stoppedShort =
        analysis.status() == Analysis::Status::Current && !analysis.results()->fit.converged();
    return (stoppedShort ? QObject::tr(" (not converged)") : statusOf(analysis.status())) + '\n' +
           analysis.dataTitle();
}

QString statusAndDataOf(const Comparison& comparison) {
    return statusOf(comparison.status()) + '\n' + comparison.choices().data.title();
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
    whenFontChanges(*this, [this] { describe(); });
    connect(&project, &Project::changed, this, &ProjectList::rebuild);
    connect(&project, &Project::notesChanged, this, &ProjectList::describe);
    connect(&project, &Project::revisited, this, &ProjectList::select);
    connect(&project, &Project::analysisChanged, this, &ProjectList::describe);
    connect(&project, &Project::comparisonChanged, this, &ProjectList::describe);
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
    QFont bold;
    bold.setBold(true);
    row->setFont(0, bold);
    row->setFlags(Qt::ItemIsEnabled);
}

void ProjectList::rebuild() {
    rows_.clear();
    clear();
    addHeading(tr("Data"));
    for (const DataHandle& loaded : project_.data()) {
        addRow({.data = loaded});
    }
    addHeading(tr("Fits"));
    for (const auto& analysis : project_.analyses()) {
        addRow({.analysis = analysis.get()});
    }
    addHeading(tr("Comparisons"));
    for (const auto& comparison : project_.comparisons()) {
        addRow({.comparison = comparison.get()});
    }
    describe();
    expandAll();
    const bool remains = std::ranges::any_of(rows_, [&](auto& r) { return r.first == selected_; });
    if (!remains) {
        selected_ = rows_.empty() ? ProjectItem{} : rows_.back().first;
    }
    select(selected_);
    Q_EMIT selectionMade();
}

void ProjectList::addRow(const ProjectItem& item) {
    rows_.emplace_back(item, new QTreeWidgetItem(topLevelItem(topLevelItemCount() - 1)));
}

void ProjectList::describe() {
    for (int group = 0; group < topLevelItemCount(); ++group) {
        topLevelItem(group)->setSizeHint(0, {0, 2 * fontMetrics().height()});
    }
    for (const auto& [item, row] : rows_) {
        if (item.data) {
            row->setText(0, item.data->name);
        } else {
            const auto textOf = [&, name = project_.nameOf(item)](const auto& own) {
                return QString("%1. %2%3")
                    .arg(QString::number(own.number()), name, statusAndDataOf(own));
            };
            row->setText(0, item.analysis != nullptr ? textOf(*item.analysis)
                                                     : textOf(*item.comparison));
            row->setSizeHint(0, {0, 2 * fontMetrics().height() + 8});
        }
        row->setToolTip(0, toolTipOf(row->text(0).replace('\n', " · ") +
                                     (item.analysis != nullptr
                                          ? QString::fromStdString(
                                                " · " + toString(item.analysis->choices().model))
                                          : "")));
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

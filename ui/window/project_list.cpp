#include "window/project_list.h"

#include "publish/item_cache.h"
#include "widgets/flat_style.h"
#include "widgets/widgets.h"
#include "window/status_line.h"

#include <QPainter>
#include <QStyledItemDelegate>

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr int rowPadding = 4;

/// Draws a row's first line as its title, and the second in small, quiet type.
class TwoLines : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int lines = index.data().toString().contains('\n') ? 2 : 1;
        return {0, lines * option.fontMetrics.height() + 2 * rowPadding};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        QStyleOptionViewItem row = option;
        initStyleOption(&row, index);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        if (row.state.testFlag(QStyle::State_Selected)) {
            QColor tint = row.palette.color(QPalette::Active, QPalette::Highlight);
            painter->setPen(row.state.testFlag(QStyle::State_HasFocus) ? QPen(tint)
                                                                       : QPen(Qt::NoPen));
            tint.setAlphaF(0.2F);
            painter->setBrush(tint);
            painter->drawRoundedRect(QRectF(row.rect).adjusted(1.5, 0.5, -2.5, -0.5), 4, 4);
        }
        QRect line = row.rect.adjusted(6, rowPadding, -4, 0);
        line.setHeight(option.fontMetrics.height());
        if (!row.icon.isNull()) {
            row.icon.paint(painter, QRect(line.topLeft(), QSize(line.height() - 2, line.height())));
            line.setLeft(line.left() + line.height() + 3);
        }
        QFont font = row.font;
        QPalette::ColorRole ink = QPalette::Text;
        for (const QString& text : index.data().toString().split('\n')) {
            painter->setFont(font);
            painter->setPen(row.palette.color(ink));
            painter->drawText(
                line, Qt::AlignVCenter,
                QFontMetrics(font).elidedText(
                    text, ink == QPalette::Text ? Qt::ElideMiddle : Qt::ElideRight, line.width()));
            line.translate(0, line.height());
            font = option.font;
            font.setPixelSize(qRound(0.88 * QFontInfo(option.font).pixelSize()));
            ink = QPalette::PlaceholderText;
        }
        painter->restore();
    }
};

} // namespace

ProjectList::ProjectList(const Project& project, QWidget* parent)
    : QTreeWidget(parent), project_(project) {
    setObjectName("project");
    setAccessibleName(tr("Project"));
    setHeaderHidden(true);
    setRootIsDecorated(false);
    setItemsExpandable(false);
    setIndentation(12);
    setFrameShape(QFrame::NoFrame);
    setItemDelegate(new TwoLines(this));

    connect(&project, &Project::rearranged, this, &ProjectList::rebuild);
    connect(&project, &Project::changed, this, &ProjectList::describe);
    connect(this, &QTreeWidget::currentItemChanged, this, [this](const QTreeWidgetItem* current) {
        const auto found =
            std::ranges::find_if(rows_, [&](const auto& row) { return row.second == current; });
        if (found != rows_.end() && found->first != selected_) {
            selected_ = found->first;
            lastNode_ = selected_.kind == Entry::Kind::Node ? selected_.id : lastNode_;
            Q_EMIT selectionMade();
        }
    });
}

// One entry is always shown, so a click on empty space must leave it marked.
QItemSelectionModel::SelectionFlags ProjectList::selectionCommand(const QModelIndex& index,
                                                                  const QEvent* /*event*/) const {
    return index.isValid() ? QItemSelectionModel::ClearAndSelect : QItemSelectionModel::NoUpdate;
}

// A line leads from each input to all that is computed from it.
void ProjectList::drawBranches(QPainter* painter, const QRect& area,
                               const QModelIndex& index) const {
    painter->save();
    painter->setPen(shadeOf(palette(), 0.3));
    const int middle = area.top() + rowPadding + fontMetrics().height() / 2;
    int x = area.right() - 3;
    for (QModelIndex at = index; at.parent().isValid(); at = at.parent(), x -= indentation()) {
        const bool goesOn = at.siblingAtRow(at.row() + 1).isValid();
        if (at == index) {
            painter->drawLine(x, middle, area.right() + 3, middle);
        }
        if (goesOn || at == index) {
            painter->drawLine(x, area.top(), x, goesOn ? area.bottom() : middle);
        }
    }
    painter->restore();
}

// Qt's own would fill the selected row from edge to edge.
void ProjectList::drawRow(QPainter* painter, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const {
    QStyleOptionViewItem row = option;
    row.rect = visualRect(index);
    row.state.setFlag(QStyle::State_Selected, selectionModel()->isSelected(index));
    row.state.setFlag(QStyle::State_HasFocus, hasFocus());
    itemDelegate()->paint(painter, row, index);
    drawBranches(painter, QRect(0, row.rect.top(), row.rect.left(), row.rect.height()), index);
}

QTreeWidgetItem* ProjectList::rowOf(int id) {
    const Entry entry{Entry::Kind::Node, id};
    if (!rows_.contains(entry)) {
        const std::vector<int> inputs = project_.graph().at(id).inputIds();
        auto* row = new QTreeWidgetItem(inputs.empty() ? invisibleRootItem() : rowOf(inputs[0]));
        row->setData(0, Qt::UserRole, id);
        rows_[entry] = row;
    }
    return rows_.at(entry);
}

void ProjectList::addItemRows() {
    const auto add = [this](Entry entry, const char* icon) {
        (rows_[entry] = new QTreeWidgetItem(this))->setIcon(0, iconNamed(icon));
    };
    for (const SavedFigure& figure : project_.graph().document.figures) {
        add({Entry::Kind::Figure, figure.id}, "figure");
    }
    for (const SavedTable& table : project_.graph().document.tables) {
        add({Entry::Kind::Table, table.id}, "table");
    }
    add({Entry::Kind::Report}, "report");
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
    if (!nodes.empty()) {
        addItemRows();
    }
    describe();
    expandAll();
    if (project_.graph().find(lastNode_) == nullptr) {
        lastNode_ = nodes.empty() ? 0 : nodes.back().id;
    }
    const bool remains = rows_.contains(selected_);
    if (!remains) {
        selected_ = {Entry::Kind::Node, lastNode_};
    }
    select(selected_);
    if (!remains) {
        Q_EMIT selectionMade();
    }
}

void ProjectList::setTexts(Entry entry, const QString& title, const QString& detail) {
    QTreeWidgetItem& row = *rows_.at(entry);
    row.setText(0, title.simplified() + (detail.isEmpty() ? "" : '\n' + detail.simplified()));
    row.setToolTip(0, toolTipOf(row.text(0).replace('\n', " · ")));
}

void ProjectList::describe() {
    const Graph& graph = project_.graph();
    if (rows_.empty()) {
        return;
    }
    for (const auto& [id, label] : labelsOf(graph)) {
        setTexts({Entry::Kind::Node, id}, label.title + statusMarkOf(project_, id), label.detail);
        QFont font;
        font.setBold(graph.at(id).isData());
        rowOf(id)->setFont(0, font);
    }
    const auto markIf = [](bool isChanged) { return isChanged ? tr(" (changed)") : QString(); };
    for (const SavedFigure& figure : graph.document.figures) {
        setTexts({Entry::Kind::Figure, figure.id},
                 QString::fromStdString(figure.name) + markIf(hasChanged(graph, figure)),
                 figure.panels.size() == 1 ? tr("Figure")
                                           : tr("Figure with %1 panels").arg(figure.panels.size()));
    }
    for (const SavedTable& table : graph.document.tables) {
        setTexts({Entry::Kind::Table, table.id},
                 QString::fromStdString(table.name) + markIf(hasChanged(graph, table.source)),
                 tr("Table"));
    }
    const bool isChanged = std::ranges::any_of(
        graph.document.report, [&](const ReportBlock& block) { return hasChanged(graph, block); });
    setTexts({Entry::Kind::Report}, tr("Report") + markIf(isChanged),
             QString::fromStdString(graph.document.reportTitle));
}

void ProjectList::select(Entry entry) {
    if (const auto found = rows_.find(entry); found != rows_.end()) {
        setCurrentItem(found->second);
    }
}

} // namespace graunt::ui

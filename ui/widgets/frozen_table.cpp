#include "widgets/frozen_table.h"

#include "widgets/widgets.h"

#include <QHeaderView>
#include <QScrollBar>

namespace graunt::ui {

FrozenTable::FrozenTable(QAbstractItemModel* model, QWidget* parent)
    : QTableView(parent), front_(new QTableView(this)) {
    for (QTableView* view : {static_cast<QTableView*>(this), front_}) {
        view->setModel(model);
        view->setSelectionBehavior(SelectRows);
        view->setHorizontalScrollMode(ScrollPerPixel);
        view->setAlternatingRowColors(true);
        view->setShowGrid(false);
        view->setWordWrap(false);
        view->setTabKeyNavigation(false);
        view->verticalHeader()->hide();
        view->horizontalHeader()->setHighlightSections(false);
        view->horizontalHeader()->setSortIndicatorShown(false);
        useCompactRows(*view);
        connect(view->horizontalHeader(), &QHeaderView::sectionClicked, this,
                &FrozenTable::headingClicked);
    }
    front_->setObjectName("frozenColumns");
    front_->setSelectionModel(selectionModel());
    front_->setFocusPolicy(Qt::NoFocus);
    front_->setFrameShape(NoFrame);
    front_->setAutoScroll(false);
    front_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    front_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    front_->horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    connect(verticalScrollBar(), &QScrollBar::valueChanged, front_->verticalScrollBar(),
            &QScrollBar::setValue);
    connect(front_->verticalScrollBar(), &QScrollBar::valueChanged, verticalScrollBar(),
            &QScrollBar::setValue);
}

int FrozenTable::frozenWidth() const {
    int width = 0;
    for (int column = 0; column < frozen_; ++column) {
        width += columnWidth(column);
    }
    return width < 2 * viewport()->width() / 3 ? width : 0;
}

void FrozenTable::freezeColumns(int count) {
    frozen_ = count;
    front_->setSelectionMode(selectionMode());
    updateGeometries();
}

void FrozenTable::updateGeometries() {
    QTableView::updateGeometries();
    for (int column = 0; column < frozen_; ++column) {
        front_->setColumnWidth(column, columnWidth(column));
    }
    // While nothing can scroll sideways, the table itself shows the columns.
    front_->setVisible(frozenWidth() > 0 && horizontalScrollBar()->maximum() > 0);
    front_->horizontalHeader()->setFixedHeight(horizontalHeader()->height());
    front_->setGeometry(frameWidth(), frameWidth(), frozenWidth(),
                        horizontalHeader()->height() + viewport()->height());
    front_->verticalScrollBar()->setValue(verticalScrollBar()->value());
}

void FrozenTable::scrollTo(const QModelIndex& index, ScrollHint hint) {
    const int before = horizontalScrollBar()->value();
    QTableView::scrollTo(index, hint);
    // A frozen column is always in view, and any other must not end up behind those.
    const int hidden = frozenWidth() - columnViewportPosition(index.column());
    horizontalScrollBar()->setValue(index.column() < frozen_ && frozenWidth() > 0
                                        ? before
                                        : horizontalScrollBar()->value() - std::max(0, hidden));
}

} // namespace graunt::ui

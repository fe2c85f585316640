#pragma once

#include <QTableView>

namespace graunt::ui {

/// A table whose first columns stay in view while the others scroll.
class FrozenTable : public QTableView {
    Q_OBJECT

public:
    /// The model is not taken over.
    explicit FrozenTable(QAbstractItemModel* model, QWidget* parent = nullptr);

    /// Call it again after the columns have changed. They scroll with the others if they would
    /// leave those no room.
    void freezeColumns(int count);
    void scrollTo(const QModelIndex& index, ScrollHint hint = EnsureVisible) override;

Q_SIGNALS:
    void headingClicked(int column);

protected:
    void updateGeometries() override;

private:
    int frozenWidth() const;

    /// Lies over the first columns, and shows the same rows.
    QTableView* front_;
    int frozen_ = 0;
};

} // namespace graunt::ui

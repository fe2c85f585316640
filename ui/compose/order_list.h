#pragma once

#include <QWidget>

class QListWidget;
class QPushButton;

namespace graunt::ui {

/// A list whose rows the user can move up, move down and remove. Its owner makes those changes.
class OrderList : public QWidget {
    Q_OBJECT

public:
    /// The buttons are called `name` with "Up", "Down" and "Remove". `first` stands before them.
    OrderList(const QString& name, const QString& title, QPushButton* first, int fewestRows);

    /// Without a signal. The current row stays, as far as it can.
    void setRows(const QStringList& rows);
    /// Negative if there are no rows.
    int currentRow() const;
    void setCurrentRow(int row);
    void setVisibleRows(int rows);

Q_SIGNALS:
    void currentRowChanged();
    void rowActivated();
    void swapRequested(int row, int other);
    void removalRequested(int row);

private:
    void move(int step);
    void enableButtons();

    QListWidget* list_;
    int fewestRows_;
    QPushButton* up_;
    QPushButton* down_;
    QPushButton* remove_;
};

} // namespace graunt::ui

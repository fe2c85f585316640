#pragma once

#include "pages/result_pages.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QTableView;

namespace graunt::ui {

class TableModel;

/// One of several tables, to read, copy or save.
class TablePane : public QWidget {
    Q_OBJECT

public:
    explicit TablePane(QWidget* parent = nullptr);

    /// Keeps to the same table, if the new ones have it.
    void setTables(const ResultPages& pages);
    /// By its id, among the next tables that are set.
    void want(const QString& id) { wanted_ = id; }
    void showCsvFormat();
    const NamedTable& chosen() const;
    /// Shows the chosen table's contents. Without columns there is nothing to copy or save.
    void fill(Table table);

Q_SIGNALS:
    void choiceChanged();

private:
    void copy() const;
    void save();

    std::vector<NamedTable> tables_;
    QString owner_;
    QString wanted_;
    QComboBox* choice_;
    TableModel* model_;
    QTableView* view_;
    QWidget* buttons_;
    QCheckBox* comma_;
};

} // namespace graunt::ui

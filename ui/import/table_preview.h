#pragma once

#include <graunt/import.h>

#include <QTableWidget>

namespace graunt::ui {

/// A table's first rows, under a row of boxes that say what each column is read as.
class TablePreview : public QTableWidget {
    Q_OBJECT

public:
    explicit TablePreview(QWidget* parent = nullptr);

    /// `given` are the names that the user has chosen, if any.
    void load(const TableReport& table, const std::vector<std::string>& given);
    std::vector<std::string> columnNames() const;

Q_SIGNALS:
    void renamed();

private:
    QWidget* makeBox(int column);

    std::string table_;
};

} // namespace graunt::ui

#pragma once

#include <graunt/table_layout.h>

#include <QWidget>

#include <functional>
#include <map>

class QComboBox;

class QToolButton;

namespace graunt::ui {

/// The fields that filter a table, and that turn it into a matrix. The filter of a column is named
/// "filter-" and the column's name.
class LayoutBar : public QWidget {
    Q_OBJECT

public:
    explicit LayoutBar(QWidget* parent = nullptr);

    /// Offers what suits the table, without a signal. `names` has each population's name by its
    /// code.
    void offer(const TableIndex& index, const TableLayout& layout,
               const std::map<std::string, std::string>& names);

Q_SIGNALS:
    void chosen(const graunt::TableLayout& layout);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* filterFor(const ColumnSpec& column, const std::vector<TableCell>& levels,
                       const std::map<std::string, std::string>& names);
    void offerValues(const std::vector<ColumnSpec>& values);
    void change(const std::function<void()>& edit);
    void place();

    TableLayout layout_;
    bool isOffering_ = false;
    /// By the column's name, each made when it is first needed.
    std::map<std::string, QWidget*> filters_;
    /// The fields in view, each with its title.
    std::vector<QWidget*> shown_;
    QComboBox* across_;
    QComboBox* value_;
    QToolButton* columns_;
};

} // namespace graunt::ui

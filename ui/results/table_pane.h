#pragma once

#include "pages/readable_table.h"
#include "pages/result_pages.h"
#include "project/latest_job.h"

#include <QWidget>

class QBoxLayout;
class QCheckBox;
class QLabel;

namespace graunt::ui {

class Banner;
class FrozenTable;
class LayoutBar;
class MarkdownView;
class TableModel;

/// A table to show, and where it comes from.
struct TableOnShow {
    /// It is called off the window's thread, and may throw InputError.
    std::function<std::shared_ptr<const TableIndex>(const std::stop_token&)> index;
    TableLayout layout;
    QString title;
    /// The start of a saved file's name.
    QString fileName;
    std::map<std::string, std::string> populationNames;
    /// The results that its workbook describes. Making the table may bring further notices to
    /// light.
    std::vector<ResultPtr> results;
    std::function<Notices()> furtherNotices;
    /// It is one life table, which needs no filters.
    bool isFixed = false;
};

/// One table, to read, filter, sort, turn into a matrix, copy or save. All the work is done in the
/// background.
class TablePane : public QWidget {
    Q_OBJECT

public:
    explicit TablePane(Jobs& jobs, QWidget* parent = nullptr);

    /// Puts a widget at the start or at the end of the row of buttons.
    void addToBar(QWidget* widget, bool isFirst);
    /// With `isNext`, the last table stays in view until this one is ready, as when a year is
    /// played.
    void load(TableOnShow table, bool isNext);
    void clear();
    const TableLayout& tableLayout() const { return shown_.layout; }
    void showCsvFormat();

Q_SIGNALS:
    void layoutEdited(const graunt::TableLayout& layout);
    void loaded();

private:
    void arrange();
    void setTableLayout(const TableLayout& layout);
    void fill(ReadableTable table, const QString& error);
    void fitColumns();
    void sortBy(int column);
    void explain(int column);
    Table selectedRows() const;
    void saveWorkbook();

    LatestJob job_;
    TableOnShow shown_;
    /// Null until the table has been made.
    std::shared_ptr<const TableIndex> index_;
    TableModel* model_;
    FrozenTable* view_;
    QBoxLayout* top_;
    LayoutBar* bar_;
    QLabel* caption_;
    Banner* error_;
    MarkdownView* formula_;
    QWidget* buttons_;
    QCheckBox* comma_;
};

} // namespace graunt::ui

#pragma once

#include "pages/result_pages.h"
#include "project/latest_job.h"

#include <graunt/presentation.h>

#include <QWidget>

class QComboBox;
class QLabel;
class QStackedWidget;
class QTabBar;

namespace graunt::ui {

class Banner;
class ChartGrid;
class Leaderboard;
class NoticeBar;
class TablePane;
class ViewControls;

/// The tabs of charts and tables for whatever is selected, under its messages.
class ResultsPane : public QWidget {
    Q_OBJECT

public:
    /// The ids of a tab, of a chart to fill it, and of a table.
    struct Focus {
        QString tab;
        QString chart;
        QString table;
    };

    explicit ResultsPane(Jobs& jobs, QWidget* parent = nullptr);

    /// Stays on the tab with the same id, if there is one. Empty pages clear the pane.
    void setPages(ResultPages pages);
    /// A `status` takes the place of the summary, to say why the pages are absent or out of date.
    void setStatus(const QString& status, const QString& error);
    void setEdits(const ChartEdits& edits);
    void showCsvFormat();
    const Options& view() const;
    /// These two take effect with the next pages.
    void setView(const Options& view);
    void want(const Focus& focus);

Q_SIGNALS:
    /// The user wants the pages of another of the fit's series.
    void seriesChosen(int series);
    /// Of a model on the leaderboard.
    void fitRequested(int model);
    /// Other than in its year or ages.
    void viewEdited();
    void remedyChosen(const graunt::Remedy& remedy);
    void chartEditorOpened();
    void chartEdited(const std::string& key, const graunt::ChartEdit& edit);

private:
    ViewSettings settings() const;
    void refresh();
    void showTable();
    void showNotices();
    void prepare(Preparation preparation);
    template <typename Value>
    void startWork(std::function<Value(const std::stop_token&)> work,
                   std::function<void(Value)> done);

    LatestJob job_;
    ResultPages pages_;
    QString tabId_;
    QTabBar* tabs_;
    QComboBox* series_;
    QLabel* summary_;
    Banner* error_;
    Banner* workError_;
    NoticeBar* notices_;
    Leaderboard* leaderboard_;
    QStackedWidget* stack_;
    ChartGrid* charts_;
    TablePane* tables_;
    ViewControls* controls_;
};

} // namespace graunt::ui

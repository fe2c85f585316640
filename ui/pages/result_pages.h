#pragma once

#include "pages/controls.h"

#include <graunt/analysis.h>
#include <graunt/backtest.h>

#include <QStringList>

#include <functional>
#include <memory>

namespace graunt::ui {

/// Work that is too slow for the window's thread. It owns what it needs.
using Preparation = std::function<void(const std::stop_token&)>;

/// A row for each model of a comparison.
struct Ranking {
    Table table;
    /// Of each row, and of each column.
    std::vector<int> models;
    QStringList explanations;
};

/// One tab of charts.
struct Page {
    /// Lessons and the keys of saved chart edits go by it, so it never changes.
    QString id;
    QString title;
    /// Those that are shown under its charts. It may also read those of the other pages.
    Controls controls;
    std::function<std::vector<Figure>(const ViewSettings&)> figures;
    /// Where set, it gives the work that the last figures lacked; none if they were whole.
    std::function<Preparation()> pending;
    /// Where set, a leaderboard stands above the charts.
    std::function<Ranking(const ViewSettings&)> ranking;
};

struct NamedTable {
    QString id;
    QString title;
    Controls controls;
    std::function<Table(const ViewSettings&, const std::stop_token&)> make;
    /// It is made off the window's thread.
    bool slow = false;
};

/// All that there is to see of a dataset, a fit or a comparison. It owns what it needs.
struct ResultPages {
    /// The start of every exported file's name.
    QString name;
    QString summary;
    Notices notices;
    std::vector<Page> pages;
    std::vector<NamedTable> tables;
    /// Where there are several series: their names, and which of them the pages are of.
    QStringList seriesNames;
    int series = 0;
    /// Tells these from the other pages of the same data or fit, whose charts have other edits.
    QString variant;
    /// Where set, the further notices of what the controls ask for, once that has been worked out.
    std::function<Notices(const ViewSettings&)> noticesOfView;
};

/// As much of the wishes as the pages can meet.
ViewSettings viewOf(const ResultPages& pages, const Options& wanted);
/// What comes before a figure's id in the key of its edits.
QString editPrefixOf(const ResultPages& pages, const Page& page);

/// The tables that the result's analysis declares, as its command would write them.
std::vector<NamedTable> declaredTables(const ResultPtr& result);

/// A series, with its population's name in the project and the data of its other sexes.
struct ExploredSeries {
    QString population;
    Dataset data;
    std::shared_ptr<const Series> series;
};

/// The series overlaid. There must be at least one.
ResultPages pagesOf(std::vector<ExploredSeries> explored, const Notices& notices);
/// Of a forecast, or of a fit alone. `truth` is null unless the series is simulated.
ResultPages pagesOf(const std::shared_ptr<const Results>& results, int series = 0,
                    const std::shared_ptr<const KnownTruth>& truth = {});
/// Of a fit that is still running, and has given traces or a mode.
ResultPages pagesOf(const Progress& preview);
/// The choice is 0 for all the series, and then counts them from 1.
ResultPages pagesOf(const std::shared_ptr<const Backtest>& backtest, int seriesChoice);

} // namespace graunt::ui

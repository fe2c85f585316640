#pragma once

#include "figure/figure.h"

#include <graunt/backtest.h>
#include <graunt/simulation.h>

#include <QFlags>
#include <QStringList>

#include <functional>
#include <memory>

namespace graunt::ui {

/// What the charts of a comparison show.
struct ScoreChoice {
    /// Its place among the metrics.
    int metric = 0;
    /// The model that the others are set against.
    std::optional<int> reference;
    bool quartiles = false;
};

/// The choices that all the charts share.
struct ViewSettings {
    int year = 0;
    std::vector<int> ages;
    /// The levels rise.
    BandSettings bands;
    /// The age of life expectancy and disparity, and that at which an annuity starts.
    int lifeAge = 0;
    int annuityAge = 0;
    LifeBasis basis = LifeBasis::Period;
    double interest = defaultInterest;
    ScoreChoice scores;
    /// Of a mixture.
    bool logScale = false;
    /// The sampled quantity to trace; empty for the least converged.
    QString quantity;
};

enum class Control : std::uint16_t {
    Year = 1U << 0U,
    Ages = 1U << 1U,
    Bands = 1U << 2U,
    PoissonNoise = 1U << 3U,
    LifeAge = 1U << 4U,
    AnnuityAge = 1U << 5U,
    Basis = 1U << 6U,
    Interest = 1U << 7U,
    Score = 1U << 8U,
    Quartiles = 1U << 9U,
    LogScale = 1U << 10U,
    Quantity = 1U << 11U
};
Q_DECLARE_FLAGS(Controls, Control)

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
    /// In English, as lessons and project files have it.
    const char* name = "";
    /// The settings that its charts depend on.
    Controls controls;
    std::function<std::vector<Figure>(const ViewSettings&)> figures;
    /// Where set, it gives the work that the last figures lacked; none if they were whole.
    std::function<Preparation()> pending;
    /// Where set, a leaderboard stands above the charts.
    std::function<Ranking(const ViewSettings&)> ranking;

    QString title() const;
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
    QStringList warnings;
    /// What the controls may choose from.
    Axis ages;
    Range lifeAges;
    Range years;
    int initialYear = 0;
    std::vector<Page> pages;
    std::vector<NamedTable> tables;
    /// Where there are several series: their names, and which of them the pages are of.
    QStringList seriesNames;
    int series = 0;
    /// Of a comparison.
    std::vector<int> metrics;
    QStringList models;
    QStringList modelSpecs;
    /// Of a posterior.
    QStringList quantities;
    /// Tells these from the other pages of the same data or fit, whose charts have other edits.
    QString variant;
};

/// As much of the wishes as the pages can meet.
ViewSettings viewOf(const ResultPages& pages, const ViewChoice& wanted);
/// What comes before a figure's id in the key of its edits.
QString editPrefixOf(const ResultPages& pages, const Page& page);

/// A series, with its population's name in the project and the data of its other sexes.
struct ExploredSeries {
    QString population;
    Dataset data;
    std::shared_ptr<const Series> series;
};

/// The series overlaid. There must be at least one.
ResultPages pagesOf(std::vector<ExploredSeries> explored, const QStringList& notices);
/// `truth` is null unless the series is simulated.
ResultPages pagesOf(const std::shared_ptr<const Results>& results, int series = 0,
                    const std::shared_ptr<const KnownTruth>& truth = {});
/// Of a fit that is still running, and has given traces or a mode.
ResultPages pagesOf(const Progress& preview);
/// The choice is 0 for all the series, and then counts them from 1.
ResultPages pagesOf(const std::shared_ptr<const Backtest>& backtest, int seriesChoice);

} // namespace graunt::ui

Q_DECLARE_OPERATORS_FOR_FLAGS(graunt::ui::Controls)

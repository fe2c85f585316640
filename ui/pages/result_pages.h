#pragma once

#include "figure/figure.h"

#include <graunt/results.h>
#include <graunt/tables.h>

#include <QFlags>
#include <QStringList>

#include <functional>
#include <memory>

namespace graunt::ui {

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
};

enum class Control : std::uint16_t {
    Year = 1U << 0U,
    Ages = 1U << 1U,
    Bands = 1U << 2U,
    PoissonNoise = 1U << 3U,
    LifeAge = 1U << 4U,
    AnnuityAge = 1U << 5U,
    Basis = 1U << 6U,
    Interest = 1U << 7U
};
Q_DECLARE_FLAGS(Controls, Control)

/// Work that is too slow for the window's thread. It owns what it needs.
using Preparation = std::function<void(const std::stop_token&)>;

/// One tab of charts.
struct Page {
    QString title;
    /// The settings that its charts depend on.
    Controls controls;
    std::function<std::vector<Figure>(const ViewSettings&)> figures;
    /// Where set, it gives the work that the last figures lacked; none if they were whole.
    std::function<Preparation()> pending;
};

struct NamedTable {
    QString id;
    QString title;
    Controls controls;
    std::function<Table(const ViewSettings&, const std::stop_token&)> make;
    /// It is made off the window's thread.
    bool slow = false;
};

/// All that there is to see of a dataset or a fit. It owns what it needs.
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
    /// The series of a fit that has several, and which of them the pages are of.
    QStringList seriesNames;
    int series = 0;
};

/// A series, with its population's name in the project and the data of its other sexes.
struct ExploredSeries {
    QString population;
    Dataset data;
    std::shared_ptr<const Series> series;
};

/// The series overlaid. There must be at least one.
ResultPages pagesOf(std::vector<ExploredSeries> explored, const QStringList& notices);
ResultPages pagesOf(const std::shared_ptr<const Results>& results, int series = 0);

} // namespace graunt::ui

Q_DECLARE_OPERATORS_FOR_FLAGS(graunt::ui::Controls)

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
};

enum class Control : std::uint8_t { Year = 1, Ages = 2, Bands = 4, PoissonNoise = 8 };
Q_DECLARE_FLAGS(Controls, Control)

/// One tab of charts.
struct Page {
    QString title;
    /// The settings that its charts depend on.
    Controls controls;
    std::function<std::vector<Figure>(const ViewSettings&)> figures;
};

struct NamedTable {
    QString id;
    QString title;
    Controls controls;
    std::function<Table(const ViewSettings&)> make;
};

/// All that there is to see of a dataset or a fit. It owns what it needs.
struct ResultPages {
    /// The start of every exported file's name.
    QString name;
    QString summary;
    QStringList warnings;
    /// What the controls may choose from.
    Axis ages;
    Range years;
    int initialYear = 0;
    std::vector<Page> pages;
    std::vector<NamedTable> tables;
};

ResultPages pagesOf(const std::shared_ptr<const Series>& series, const QStringList& notices);
ResultPages pagesOf(const std::shared_ptr<const Results>& results, int series = 0);

} // namespace graunt::ui

Q_DECLARE_OPERATORS_FOR_FLAGS(graunt::ui::Controls)

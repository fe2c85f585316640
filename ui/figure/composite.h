#pragma once

#include "figure/figure.h"

#include <graunt/document.h>

namespace graunt::ui {

/// Several charts as the panels of one figure. What they have in common is said once.
struct Composite {
    QString title;
    QString note;
    QString sourceLine;
    QString warning;
    /// Their titles are only what sets them apart.
    std::vector<Figure> panels;
    int columns = 1;
    /// Every panel has the same axis, so only the outer panels need its labels.
    bool hasOneX = false;
    bool hasOneY = false;
    /// The panels' legends, or their colour bars, are drawn as one.
    bool hasOneLegend = false;
    bool hasOneColourBar = false;
    /// In centimetres, and in points.
    double width = 17;
    double height = 10;
    int fontSize = 8;

    int rows() const { return (static_cast<int>(panels.size()) + columns - 1) / columns; }
    bool operator==(const Composite&) const = default;
};

/// `charts` has the chart of each panel, without the panel's edits.
Composite composed(const SavedFigure& saved, const std::vector<Figure>& charts);

/// "a", "b" and so on.
QString letterOfPanel(std::size_t place);

} // namespace graunt::ui

#pragma once

#include "figure/figure.h"

#include <graunt/forecast.h>

#include <QStringList>

// What the charts of data and of fits have in common.

namespace graunt::ui {

FigureAxis indexAxis(IndexKind kind);
FigureAxis rateAxis();

/// The index of an age that the axis has; throws otherwise.
int indexOfAge(const Axis& ages, int age);
/// "Age 40".
QString ageName(const Axis& ages, int age);
/// "80%".
QString percent(double level);
/// "80% and 95%".
QString listOfLevels(const std::vector<double>& levels);
QStringList toStringList(const std::vector<std::string>& texts);

Grid ratesOf(const Series& series);
/// Of the positive values.
std::optional<Interval> positiveExtent(std::span<const double> values);

/// One band for each level, the widest first, with no points yet.
std::vector<Curve> emptyBands(const Curve& like, const std::vector<double>& levels);
/// Adds a point to each of those bands; `edges` are in the order of the levels.
void extendBands(std::vector<Curve>& bands, double x, const std::vector<Band>& edges);
void extend(Curve& curve, double x, double y);
/// Leaves out curves that have nothing to draw, so that they get no legend entry.
void addCurves(Figure& figure, std::vector<Curve> curves);

/// Says what the triangles are, if the figure has any.
void explainZeros(Figure& figure);

} // namespace graunt::ui

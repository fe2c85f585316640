#pragma once

#include "pages/comparison_view.h"

namespace graunt::ui {

/// The chosen score of each model, by horizon, age or window.
Figure scoreFigure(const ComparisonView& comparison, const ViewSettings& view, ScoreSlice::By by);
/// One for each number that differs between versions of a model.
std::vector<Figure> optionFigures(const ComparisonView& comparison, const ViewSettings& view);
/// For each sex, the median and the quartiles of each model in each population.
std::vector<Figure> populationFigures(const ComparisonView& comparison, const ViewSettings& view);
Figure calibrationFigure(const ComparisonView& comparison);
/// The models' forecasts from the window that starts nearest to the chosen year: at each chosen
/// age, and at all ages in the last year.
std::vector<Figure> overlaidForecasts(const ComparisonView& comparison, const ViewSettings& view);

} // namespace graunt::ui

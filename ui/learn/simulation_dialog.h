#pragma once

#include <graunt/simulation.h>

#include <optional>

class QWidget;

namespace graunt::ui {

/// Asks for a size and a seed, and draws the population. Empty if the user cancels.
std::optional<SimulatedPopulation> askAndSimulate(QWidget* parent, const Fit& fit, int series);

} // namespace graunt::ui

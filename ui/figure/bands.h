#pragma once

#include "figure/figure.h"

namespace graunt::ui {

/// The figure with its bands as they are drawn. Simulated edges are smoothed, by no more than their
/// error of simulation, and bands that would hide each other become outlines.
Figure withBandsAsDrawn(Figure figure);

/// Whether bands of several colours overlap so much that shading would blend them.
bool wouldBeMuddy(const Figure& figure);

} // namespace graunt::ui

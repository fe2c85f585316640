#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

/// How a long export keeps in touch. Charts can be drawn only on the window's thread, so it is from
/// there that both are called. Either may throw, to end the export.
struct Pace {
    std::function<void(const QString& stage, double fraction)> report = [](const QString&, double) {
    };
    /// Runs work that draws nothing, and waits for it.
    std::function<void(const Preparation&)> await = [](const Preparation& work) { work({}); };

    /// For a step that takes the progress from one fraction to another.
    Pace part(double from, double to) const;
    /// For one of some equal steps.
    Pace step(std::size_t index, std::size_t count) const;
};

} // namespace graunt::ui

#pragma once

#include <QString>

#include <functional>
#include <stop_token>

namespace graunt::ui {

/// Work that is too slow for the window's thread. It owns what it needs.
using Preparation = std::function<void(const std::stop_token&)>;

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

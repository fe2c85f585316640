#pragma once

#include "pages/result_pages.h"

#include <graunt/project.h>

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

struct PublishedChart {
    /// The series' place among the item's, and the title of its tab.
    int series = 0;
    QString tab;
    /// Unique in its item, and safe in a file name.
    QString name;
    Figure original;
    Figure edited;
};

/// A population, a fit or a comparison. It refers to its project.
struct PublishedItem {
    QString folder;
    QString title;
    /// One of these is null.
    const SavedData* data = nullptr;
    const SavedAnalysis* analysis = nullptr;
    /// Each once, however many tabs have it.
    std::vector<PublishedChart> charts;
};

/// All that the window could show of the project, under its view and with its edits.
std::vector<PublishedItem> publish(const SavedProject& project, const Pace& pace,
                                   bool withData = true);

} // namespace graunt::ui

#pragma once

#include "report/pace.h"

#include <graunt/graph.h>

namespace graunt::ui {

struct PublishedChart {
    /// The series' place among the item's, and the title of its tab.
    int series = 0;
    QString tab;
    /// Unique in its item, and safe in a file name.
    QString name;
    Figure original;
    Figure edited;
};

/// A population or an analysis. It refers to its project.
struct PublishedItem {
    QString folder;
    QString title;
    const Node* node = nullptr;
    /// Each once, however many tabs have it.
    std::vector<PublishedChart> charts;
};

/// All that the window could show of the project, under its view and with its edits.
std::vector<PublishedItem> publish(const Graph& project, const Pace& pace, bool withData = true);

} // namespace graunt::ui

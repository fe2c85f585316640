#pragma once

#include "figure/figure.h"

#include <graunt/graph.h>

#include <stop_token>

namespace graunt::ui {

struct PublishedChart {
    /// Unique in its node, and safe in a file name.
    QString name;
    Figure original;
    Figure edited;
};

/// A population or an analysis. It refers to its project.
struct PublishedItem {
    QString folder;
    QString title;
    const Node* node = nullptr;
};

/// The project's data, and then its outcomes.
std::vector<PublishedItem> itemsOf(const Graph& project);

/// All the charts that the window could show of a node with a result, under the project's view and
/// with their edits. Each comes once, however many tabs have it. It is slow.
std::vector<PublishedChart> everyChartOf(const Graph& project, int id, const std::stop_token& stop);

} // namespace graunt::ui

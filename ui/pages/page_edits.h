#pragma once

#include "pages/result_pages.h"

#include <graunt/graph.h>

namespace graunt::ui {

/// Finds the edit of each chart of some pages. A title such as "at birth" is true only of what the
/// chart showed when it was written. While a control or another series makes the chart show
/// something else, the user's words and limits are therefore set aside.
class PageEdits {
public:
    explicit PageEdits(ChartEdits edits = {}) : edits_(std::move(edits)) {}

    const ChartEdits& all() const { return edits_; }
    /// What applies to a figure of the page, as the controls now stand.
    ChartEdit editOf(const ResultPages& pages, const Page& page, const ViewSettings& view,
                     const Figure& figure);

private:
    /// Whether the figure says what it said under the controls of its edit.
    bool saysTheSame(const std::string& key, const Page& page, const ViewSettings& then,
                     const Figure& figure);

    ChartEdits edits_;
    /// What each chart said when it was edited, by the key of its edit.
    std::map<std::string, QStringList> earlierWords_;
};

/// The value of ChartEdit::madeWith for an edit that is made now.
Options madeWith(const ResultPages& pages, const ViewSettings& view);

/// The charts of the pages that the user has edited, each with the controls of its edit. Their
/// sources name no node or part.
std::vector<FigurePanel> editedCharts(const ResultPages& pages, const ChartEdits& edits);

/// Brings up to date the chart edits of a project that an earlier release saved. They are tied to
/// the saved controls, and a chart of all the series gets one edit in place of one for each series.
/// Data whose charts were edited for one sex show that sex.
void updateChartEdits(Graph& project);

} // namespace graunt::ui

#pragma once

#include <graunt/presentation.h>
#include <graunt/table_layout.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

// What the user has made from a project's results: figures, tables and a report. Each holds the way
// to its numbers and not the numbers themselves, so it follows a result that is computed again.
namespace graunt {

/// Which series the charts of a node of data show.
struct Exploration {
    /// If it is empty, the charts show the females and the males where the data have both.
    std::vector<Sex> sexes;
    std::optional<int> firstYear;
    /// The ids of other nodes of data.
    std::vector<int> overlays;

    bool operator==(const Exploration&) const = default;
};

/// One chart or table of a node, with the settings that it had when the user kept it.
struct ItemSource {
    int node = 0;
    /// The name of the series, where the result has pages for each.
    std::string part;
    /// The ids of the tab, and of the chart or the table.
    std::string page;
    std::string item;
    /// The values of the controls under the charts.
    Options view;
    Exploration exploration;
    /// Graph::fingerprintOf the node, when the user last saw the item and accepted it.
    std::string madeFrom;

    bool operator==(const ItemSource&) const = default;
};

struct FigurePanel {
    ItemSource source;
    ChartEdit edit;

    bool operator==(const FigurePanel&) const = default;
};

struct SavedFigure {
    static constexpr int mostPanels = 24;
    static constexpr int mostColumns = 6;
    /// The limits of the width and the height, in centimetres.
    static constexpr double shortestSide = 4;
    static constexpr double longestSide = 40;

    /// Unique among the project's figures, and from 1.
    int id = 0;
    std::string name;
    /// There is at least one.
    std::vector<FigurePanel> panels;
    /// Each of these three texts comes from the panels while it is unset.
    std::optional<std::string> title;
    std::optional<std::string> note;
    std::optional<std::string> sourceLine;
    /// 0 chooses by the number of panels.
    int columns = 0;
    /// Panels that show the same quantity on an axis get the same limits there.
    bool sharesX = true;
    bool sharesY = true;
    bool hasOneLegend = true;
    double width = 17;
    /// It follows the width and the number of rows while it is unset.
    std::optional<double> height;
    /// In points.
    int fontSize = 8;

    bool operator==(const SavedFigure&) const = default;
};

struct SavedTable {
    /// Unique among the project's tables, and from 1.
    int id = 0;
    std::string name;
    ItemSource source;
    TableLayout layout;

    bool operator==(const SavedTable&) const = default;
};

struct ReportBlock {
    enum class Kind { Heading, Text, Headline, Figure, Table };

    Kind kind = Kind::Text;
    /// The words of a heading or a text, or the caption of a figure or a table.
    std::string text;
    /// The id of the figure or the table, or of the node whose headline it is.
    int item = 0;
    /// For a headline: as in ItemSource.
    std::string madeFrom;

    bool operator==(const ReportBlock&) const = default;
};

struct Document {
    std::vector<SavedFigure> figures;
    std::vector<SavedTable> tables;
    /// If it is empty, the report has the name of the project.
    std::string reportTitle;
    std::vector<ReportBlock> report;

    /// Each gives the item the next id, and returns that id.
    int add(SavedFigure figure);
    int add(SavedTable table);
    /// Each is null if there is no such item.
    const SavedFigure* figure(int id) const;
    const SavedTable* table(int id) const;
    /// Removes the figures that have no panel, and the blocks whose figure or table is gone.
    void dropOrphans();

    bool operator==(const Document&) const = default;
};

/// Each gives every node that it refers to the id that `successor` returns. Whatever refers to a
/// node whose successor is 0 is removed.
void renumberNodes(Exploration& exploration, const std::function<int(int)>& successor);
void renumberNodes(Document& document, const std::function<int(int)>& successor);

} // namespace graunt

#pragma once

#include "pages/result_pages.h"

#include <graunt/graph.h>

#include <mutex>
#include <variant>

namespace graunt::ui {

/// The numbers of a saved table, before its layout.
struct TableNumbers {
    std::shared_ptr<const TableIndex> index;
    std::map<std::string, std::string> populationNames;
    Notices notices;
};

/// Makes the charts, tables and headlines that a document refers to, and keeps them for as long as
/// their results are in the project. That is slow, so it is for other threads, which may share it.
/// What it returns after a stop request may be incomplete.
class ItemCache {
public:
    /// A chart that the result does not have is empty, with a warning that says so.
    Figure chartOf(const Graph& project, const ItemSource& source, const std::stop_token& stop);
    std::vector<Figure> chartsOf(const Graph& project, const SavedFigure& figure,
                                 const std::stop_token& stop);
    /// Throws InputError if the result does not have it.
    TableNumbers numbersOf(const Graph& project, const ItemSource& source,
                           const std::stop_token& stop);
    QString headlineOf(const Graph& project, int id);

private:
    using Made = std::variant<Figure, TableNumbers, QString>;

    struct Kept {
        ItemSource source;
        std::vector<ResultPtr> results;
        Made made;
    };

    template <typename Value>
    Value remembered(const Graph& project, ItemSource source, const std::stop_token& stop,
                     const std::function<Value()>& make);

    std::mutex mutex_;
    std::vector<Kept> kept_;
};

/// Whether the result has been computed anew since the user kept or accepted the item.
bool hasChanged(const Graph& project, const ItemSource& source);
bool hasChanged(const Graph& project, const SavedFigure& figure);
/// Whether it is a headline, a figure or a table of which that is true.
bool hasChanged(const Graph& project, const ReportBlock& block);
/// Notes that the user has seen the item with the present results.
void acceptChange(const Graph& project, ItemSource& source);

/// The sources of all that the block shows. That of a headline has only its node.
std::vector<ItemSource> itemSourcesOf(const Graph& project, const ReportBlock& block);

} // namespace graunt::ui

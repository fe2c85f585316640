#pragma once

#include <QMenu>

#include <cstdint>
#include <functional>
#include <vector>

namespace graunt::ui {

/// What the user wants made of a chart or a table.
struct Keeping {
    enum class As : std::uint8_t {
        /// A figure or a table of its own.
        Item,
        /// A figure with a panel for each series of the result.
        EachSeries,
        /// A further panel of `figure`.
        Panel,
        /// An item of its own, at the end of the report.
        InReport
    };

    As as = As::Item;
    int figure = 0;
};

/// What a chart can be added to.
struct KeepOffer {
    bool hasSeveralSeries = false;
    /// The ids and the names of the project's figures.
    std::vector<std::pair<int, QString>> figures;
};

/// Refills a menu with the ways to keep a chart.
void fillKeepMenu(QMenu& menu, const KeepOffer& offer, const std::function<void(Keeping)>& keep);

} // namespace graunt::ui

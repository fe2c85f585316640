#pragma once

#include "pages/result_pages.h"

namespace graunt::ui {

struct LifeTableOfYear {
    std::shared_ptr<const Series> series;
    /// The first year of its period.
    int year = 0;
    LifeTable table;
};

/// The tab that shows the life table of one year. `pick` gives that table, by single ages, and may
/// throw InputError.
Page lifeTablePage(const Controls& controls,
                   std::function<LifeTableOfYear(const ViewSettings&)> pick);

} // namespace graunt::ui

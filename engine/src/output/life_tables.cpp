#include "output/table_parts.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>

namespace graunt {
namespace {

std::vector<std::string> lifeTableColumns() {
    return {"population", "sex", "year", "age", "mx", "qx", "ax", "lx", "dx", "Lx", "Tx", "ex"};
}

TableRow lifeTableRow(const Series& series, int year, const LifeTable& table, int age) {
    return rowOf(series,
                 {year, table.ages[age], table.mx[age], table.qx[age], table.ax[age], table.lx[age],
                  table.dx[age], table.Lx[age], table.Tx[age], table.ex[age]});
}

/// Data in groups keep them, and above those have groups of five.
void groupLike(const Axis& dataAges, bool abridged, std::vector<LifeTable>& tables) {
    if (tables.empty() || (!abridged && !dataAges.isGrouped())) {
        return;
    }
    std::vector<int> starts = abridgedAges(tables[0].ages).starts();
    if (dataAges.isGrouped()) {
        const int end =
            std::min(dataAges.range().last + (dataAges.isOpen() ? 0 : 1), starts.back());
        std::erase_if(starts, [&](int age) { return age <= end; });
        starts.insert(starts.begin(), end);
        starts.insert(starts.begin(), dataAges.starts().begin(),
                      std::ranges::lower_bound(dataAges.starts(), end));
    }
    for (LifeTable& table : tables) {
        table = abridge(table, starts);
    }
}

struct PeriodBlock {
    std::shared_ptr<const Series> series;
    std::vector<LifeTable> tables;
    int firstAge = 0;
    int ages = 0;
};

std::vector<int> linesOf(const Results& results, int series, const std::optional<Range>& cohorts) {
    return cohorts ? Axis(*cohorts).starts() : estimatedYears(results, series);
}

/// A cohort's past is what was observed.
const char* kindOf(bool isForecast, bool ofCohort) {
    if (isForecast) {
        return "forecast";
    }
    return ofCohort ? "observed" : "fitted";
}

} // namespace

Table periodLifeTablesTable(const Dataset& data, const LifeTableChoice& choice,
                            std::vector<std::string>& notices) {
    Selection allAges = choice.selection;
    allAges.ages.reset();
    const Dataset selected = select(data, allAges);
    notices.insert(notices.end(), selected.notices.begin(), selected.notices.end());
    const auto blocks = std::make_shared<std::vector<PeriodBlock>>();
    std::vector<std::size_t> sizes;
    for (const auto& series : selected.series) {
        PeriodBlock& block =
            blocks->emplace_back(PeriodBlock{series, periodLifeTables(data, *series)});
        std::ranges::move(lifeTableNotices(*series, block.tables), std::back_inserter(notices));
        groupLike(series->ages, choice.abridged, block.tables);
        const Axis& ages = block.tables[0].ages;
        const Range wanted = choice.selection.ages.value_or(ages.range());
        block.firstAge = static_cast<int>(std::ranges::lower_bound(ages.starts(), wanted.first) -
                                          ages.starts().begin());
        block.ages = static_cast<int>(
            std::ranges::count_if(ages.starts(), [&](int age) { return wanted.contains(age); }));
        if (block.ages == 0) {
            throw InputError(fmt::format("The selection is empty: the life tables of {} have ages "
                                         "{}, and none in {}.",
                                         series->label(), ages.label(), toString(wanted)));
        }
        sizes.push_back(block.tables.size() * block.ages);
    }
    return blockTable(lifeTableColumns(), sizes, [blocks](std::size_t index, int row) {
        const auto& [series, tables, firstAge, ages] = (*blocks)[index];
        return lifeTableRow(*series, series->years[row / ages], tables[row / ages],
                            firstAge + row % ages);
    });
}

Table lifeTablesTable(const Results& results, std::optional<Range> cohorts, bool abridged) {
    struct Block {
        std::shared_ptr<const Series> series;
        std::vector<int> lines;
        std::vector<LifeTable> tables;
    };
    const auto blocks = std::make_shared<std::vector<Block>>();
    std::vector<std::size_t> sizes;
    for (int series = 0; series < std::ssize(results.fit.series); ++series) {
        Block block{results.fit.series[series].data, linesOf(results, series, cohorts)};
        if (!whyNoLifeTable(*block.series) && !block.lines.empty()) {
            block.tables = estimateLifeTables(
                results, series, cohorts ? LifeBasis::Cohort : LifeBasis::Period, block.lines);
            groupLike(block.series->ages, abridged, block.tables);
            sizes.push_back(block.tables.size() * block.tables[0].ages.size());
            blocks->push_back(std::move(block));
        }
    }
    std::vector<std::string> columns = lifeTableColumns();
    columns.emplace_back("kind");
    if (cohorts) {
        columns.emplace_back("cohort");
    }
    return blockTable(columns, sizes, [blocks, cohorts](std::size_t index, int at) {
        const auto& [series, lines, tables] = (*blocks)[index];
        const int ages = tables[0].ages.size();
        const LifeTable& table = tables[at / ages];
        const int year = lines[at / ages] + (cohorts ? table.ages[at % ages] : 0);
        TableRow row = lifeTableRow(*series, year, table, at % ages);
        row.emplace_back(kindOf(year > series->years.range().last, cohorts.has_value()));
        if (cohorts) {
            row.emplace_back(lines[at / ages]);
        }
        return row;
    });
}

Table lifeMeasureTable(const Results& results, LifeMeasure measure, std::optional<Range> cohorts,
                       LifeSettings settings) {
    struct Block {
        std::shared_ptr<const Series> series;
        std::vector<LifeQuery> queries;
        std::vector<LifeEstimate> estimates;
    };
    settings.basis = cohorts ? LifeBasis::Cohort : LifeBasis::Period;
    settings.levels = {0.8, 0.95};
    const auto blocks = std::make_shared<std::vector<Block>>();
    std::vector<std::size_t> sizes;
    for (int series = 0; series < std::ssize(results.fit.series); ++series) {
        Block& block = blocks->emplace_back(Block{results.fit.series[series].data});
        const Axis ages = lifeTableAges(block.series->ages).value_or(Axis());
        for (const int line : linesOf(results, series, cohorts)) {
            for (const int age : ages.starts()) {
                block.queries.push_back({measure, {age, line + (cohorts ? age : 0)}});
            }
        }
        block.estimates = estimateLife(results, series, block.queries, settings);
        sizes.push_back(block.estimates.size());
    }
    std::vector<std::string> columns = estimateColumns();
    if (measure == LifeMeasure::Annuity) {
        columns.emplace_back("interest");
    }
    if (cohorts) {
        columns.emplace_back("cohort");
    }
    return blockTable(
        columns, sizes, [blocks, cohorts, interest = settings.interest](std::size_t index, int at) {
            const Block& block = (*blocks)[index];
            const auto& [isForecast, observed, value] = block.estimates[at];
            const auto& [ofRow, cell] = block.queries[at];
            TableRow row = estimateRow(*block.series, cell, kindOf(isForecast, cohorts.has_value()),
                                       observed, value);
            if (ofRow == LifeMeasure::Annuity) {
                row.emplace_back(interest);
            }
            if (cohorts) {
                row.emplace_back(cell.year - cell.age);
            }
            return row;
        });
}

} // namespace graunt

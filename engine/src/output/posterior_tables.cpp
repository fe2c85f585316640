#include "numeric/order_statistics.h"
#include "output/table_parts.h"

#include <array>
#include <charconv>
#include <map>

namespace graunt {
namespace {

void addRows(const SeriesFit& fit, const std::vector<Term>& terms, const char* kind,
             std::vector<TableRow>& rows) {
    std::map<std::pair<std::string, std::optional<int>>, ChainDiagnostics> diagnostics;
    for (const SampledQuantity& quantity : fit.posterior->quantities) {
        diagnostics[{quantity.name, quantity.year}] = quantity.diagnostics;
    }
    for (const Term& term : terms) {
        for (std::size_t at = 0; at < term.quantiles.size(); ++at) {
            const auto year = term.index.empty() ? std::nullopt : std::optional(term.index[at]);
            const auto [rhat, bulkEss, tailEss] = diagnostics[{term.name, year}];
            const Band inner = bandOf(term, at, 0.8);
            const Band outer = bandOf(term, at, 0.95);
            rows.push_back(rowOf(
                *fit.data, {term.name, year ? TableCell(*year) : missing, kind, term.estimate[at],
                            term.sd[at], quantileOfSorted(term.quantiles[at], 0.5), inner.lower,
                            inner.upper, outer.lower, outer.upper, rhat, bulkEss, tailEss}));
        }
    }
}

/// The number that is written with the float's own few digits.
double widened(float value) {
    std::array<char, 32> text{};
    double wide = value;
    std::from_chars(text.data(), std::to_chars(text.data(), &text.back(), value).ptr, wide);
    return wide;
}

/// One series' draws. Each takes a row for each year, and one for what has no year.
struct DrawBlock {
    std::shared_ptr<const Series> series;
    std::shared_ptr<const Posterior> posterior;
    /// For each of those rows, its quantities and their columns.
    std::vector<std::vector<std::pair<const SampledQuantity*, std::size_t>>> rows;

    TableRow row(std::size_t index, std::size_t columns) const {
        const std::size_t draw = index / rows.size();
        const auto& members = rows[index % rows.size()];
        const SampledQuantity& first = *members.front().first;
        const std::size_t length = first.draws.size() / posterior->chains;
        TableRow cells = rowOf(*series, {static_cast<int>(draw / length + 1),
                                         static_cast<int>(draw % length + 1),
                                         first.year ? TableCell(*first.year) : missing});
        cells.resize(columns, missing);
        for (const auto& [quantity, column] : members) {
            cells[column] = widened(quantity->draws[draw]);
        }
        return cells;
    }
};

} // namespace

Table posteriorTable(const Results& results) {
    std::vector<TableRow> rows;
    for (std::size_t series = 0; series < results.fit.series.size(); ++series) {
        if (const SeriesFit& fit = results.fit.series[series]; fit.posterior) {
            addRows(fit, fit.terms, "fitted", rows);
            if (!results.forecasts.empty()) {
                addRows(fit, results.forecasts[series]->terms(), "forecast", rows);
            }
        }
    }
    return makeTable({"population", "sex", "name", "year", "kind", "estimate", "sd", "median",
                      "lower_80", "upper_80", "lower_95", "upper_95", "rhat", "ess_bulk",
                      "ess_tail"},
                     std::move(rows));
}

Table drawsTable(const Fit& fit) {
    std::vector<std::string> columns{"population", "sex", "chain", "draw", "year"};
    const auto blocks = std::make_shared<std::vector<DrawBlock>>();
    std::vector<std::size_t> sizes;
    for (const SeriesFit& series : fit.series) {
        if (!series.posterior) {
            continue;
        }
        DrawBlock& block = blocks->emplace_back(DrawBlock{series.data, series.posterior});
        for (const SampledQuantity& quantity : series.posterior->quantities) {
            const std::size_t column = std::ranges::find(columns, quantity.name) - columns.begin();
            if (column == columns.size()) {
                columns.push_back(quantity.name);
            }
            if (block.rows.empty() || block.rows.back().front().first->year != quantity.year) {
                block.rows.emplace_back();
            }
            block.rows.back().emplace_back(&quantity, column);
        }
        sizes.push_back(block.rows.size() * series.posterior->quantities.front().draws.size());
    }
    return blockTable(columns, sizes, [blocks, count = columns.size()](std::size_t block, int row) {
        return (*blocks)[block].row(row, count);
    });
}

} // namespace graunt

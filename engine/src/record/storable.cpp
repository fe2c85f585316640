#include "record/storable.h"

#include <algorithm>

namespace graunt {

void transfer(Record& record, IndexKind& kind) {
    transferEnum(record, kind,
                 std::to_array<std::string_view>({"none", "age", "year", "cohort", "horizon"}));
}

void transfer(Record& record, Term& term) {
    record("name", term.name)("component", term.component)("derived", term.derived);
    record("index_kind", term.indexKind)("index", term.index);
    record("estimate", term.estimate)("sd", term.sd)("quantiles", term.quantiles);
    record("chart_title", term.chartTitle)("axis_title", term.axisTitle)("label", term.label);
    record("chart_id", term.chartId);
}

bool isWhole(const Term& term) {
    const auto fits = [&](const auto& list) {
        return list.empty() || list.size() == term.estimate.size();
    };
    const bool isOneNumber = term.indexKind == IndexKind::None && term.index.empty() &&
                             term.estimate.size() == 1 && term.chartTitle.empty();
    return (isOneNumber || term.index.size() == term.estimate.size()) && fits(term.sd) &&
           fits(term.quantiles) && std::ranges::count(term.quantiles, std::vector<double>{}) == 0;
}

} // namespace graunt

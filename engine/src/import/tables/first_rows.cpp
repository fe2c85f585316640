#include "import/tables/first_rows.h"

#include "import/tables/numbers.h"

#include <algorithm>
#include <map>
#include <set>

namespace graunt {

// Counts are mostly above 1, and those of both sexes add up; rates do neither.
bool looksLikeRates(const Layout& layout) {
    int fractions = 0;
    int others = 0;
    for (const auto& row : layout.rows) {
        std::map<Sex, double> bySex;
        for (int at = 0; at < layout.columns.size() && at < std::ssize(row); ++at) {
            const Column& column = layout.columns.all[at];
            const auto number = parseWrittenNumber(row[at]);
            if (column.role == Role::Value && number && number->value > 0) {
                ++(number->value < 1 ? fractions : others);
                bySex[column.quantity.sex.value_or(Sex::Total)] = number->value;
            }
        }
        if (bySex.size() == 3 &&
            bySex[Sex::Total] > 1.01 * std::max(bySex[Sex::Female], bySex[Sex::Male])) {
            return false;
        }
    }
    return fractions >= 3 && fractions > 3 * others;
}

int coarsenessOf(const Layout& layout) {
    std::set<Label> ages;
    std::set<Label> years;
    for (int at = 0; at < layout.columns.size(); ++at) {
        const Column& column = layout.columns.all[at];
        for (const auto& row : layout.rows) {
            const std::string_view cell = at < std::ssize(row) ? std::string_view(row[at]) : "";
            ages.insert((column.role == Role::Age ? parseAge(cell) : column.age).value_or(Label{}));
            years.insert(
                (column.role == Role::Year ? parseYear(cell) : column.year).value_or(Label{}));
        }
    }
    const auto widest = [](const std::set<Label>& labels) {
        int width = 0;
        for (const Label& label : labels) {
            width = std::max(width, label.last - label.first);
        }
        return width;
    };
    // Models can use age groups, but few can use periods.
    return 100 * widest(years) + 2 * widest(ages) + (layout.columns.has(Role::Triangle) ? 1 : 0);
}

} // namespace graunt

#include "text.h"
#include "valuation/table_files.h"

#include <graunt/error.h>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace graunt::valuation {
namespace {

using Candidates = std::vector<const PublishedTable*>;

/// Keeps those that suit, if there are any, and says whether there are.
bool keepSuitable(Candidates& tables, const std::function<bool(const PublishedTable*)>& suits) {
    if (std::ranges::none_of(tables, suits)) {
        return false;
    }
    std::erase_if(tables, std::not_fn(suits));
    return true;
}

bool headingHas(const PublishedTable* table, std::string_view part) {
    return contains(keyOfHeading(table->heading), part);
}

std::string headingsOf(const Candidates& tables) {
    std::vector<std::string> headings;
    for (const PublishedTable* table : tables) {
        headings.push_back(quote(table->heading.empty() ? table->file : table->heading));
    }
    return fmt::format("{}", fmt::join(headings, ", "));
}

/// RP-2014 has pensioners from age 50 only, and employees up to age 80.
void fillFromFamily(PublishedTable& chosen, Candidates family, Notices& notices) {
    std::erase_if(family, [&](const PublishedTable* other) {
        return other->file != chosen.file || other->heading == chosen.heading ||
               headingHas(other, "disabled");
    });
    const auto likeness = [&](const PublishedTable* other) {
        return std::ranges::mismatch(other->heading, chosen.heading).in1 - other->heading.begin();
    };
    std::ranges::stable_sort(family, std::greater{}, likeness);
    std::map<int, double>& own = chosen.q.begin()->second;
    for (const PublishedTable* other : family) {
        std::vector<int> added;
        for (const auto& [age, q] : other->q.begin()->second) {
            if (chosen.q.size() == 1 && own.emplace(age, q).second) {
                added.push_back(age);
            }
        }
        if (!added.empty()) {
            notices.push_back(
                {"table_filled_in", Severity::Info,
                 fmt::format("The column {} lacks {}, so the column {} fills the gap.",
                             quote(chosen.heading), listAges(added), quote(other->heading))});
        }
    }
}

} // namespace

PublishedTable chooseTable(const std::vector<PublishedTable>& all, Sex sex, std::string_view words,
                           Notices& notices) {
    Candidates tables(all.size());
    std::ranges::transform(all, tables.begin(), [](const PublishedTable& table) { return &table; });
    const bool suitsSex =
        keepSuitable(tables, [&](const PublishedTable* one) { return one->sex == sex; }) ||
        keepSuitable(tables, [](const PublishedTable* one) {
            return one->sex.value_or(Sex::Total) == Sex::Total;
        });
    if (!suitsSex && std::ranges::any_of(
                         all, [&](const PublishedTable& one) { return one.sex != all[0].sex; })) {
        throw InputError(fmt::format(
            "{} has tables for females and for males, so each member needs one of those sexes.",
            all[0].file));
    }
    const Candidates family = tables;
    const std::vector<std::string> wanted = wordsOf(words);
    const auto hasWords = [&](const PublishedTable* one) {
        return std::ranges::all_of(
            wanted, [&](const std::string& word) { return headingHas(one, lowered(word)); });
    };
    if (!keepSuitable(tables, hasWords)) {
        throw InputError(
            fmt::format("No column of the table has the words {}. For the sex {} it has {}.",
                        quote(words), toString(sex), headingsOf(tables)));
    }
    keepSuitable(tables, [&](const PublishedTable* one) {
        return !wanted.empty() && keyOfHeading(one->heading) == keyOfHeading(words);
    });
    if (const std::string offered = headingsOf(tables); tables.size() > 1) {
        keepSuitable(tables, [](const PublishedTable* one) {
            return headingHas(one, "annuitant") || headingHas(one, "pensioner");
        });
        keepSuitable(tables, [&](const PublishedTable* one) { return headingHas(one, "total"); });
        const std::string advice = "give words of its heading under Column, or with --table-column";
        if (tables.size() > 1) {
            throw InputError(fmt::format(
                "Which column of the table is meant for the sex {}? It has {}. To choose one, {}.",
                toString(sex), offered, advice));
        }
        notices.push_back(
            {"table_column_chosen", Severity::Warning,
             fmt::format("{} has several tables, and the column {} is used. To choose another, {}.",
                         tables[0]->file, quote(tables[0]->heading), advice)});
    }
    PublishedTable chosen = *tables[0];
    if (!suitsSex) {
        notices.push_back(
            {"table_of_other_sex", Severity::Warning,
             fmt::format("The table {} is for the sex {}, and is used for the sex {} too. "
                         "Add a table for that sex, unless you intend this.",
                         chosen.file, toString(chosen.sex.value_or(sex)), toString(sex))});
    }
    fillFromFamily(chosen, family, notices);
    return chosen;
}

} // namespace graunt::valuation

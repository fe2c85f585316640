#include "import/tables/columns.h"

#include "import/tables/numbers.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>
#include <utility>

namespace graunt {
namespace {

using LabelParser = std::optional<Label> (*)(std::string_view);

/// The columns that are named by years or by ages, if those rise or fall steadily.
std::map<int, Label> labelledColumns(const std::vector<Column>& columns, LabelParser parse) {
    std::map<int, Label> labels;
    std::vector<Label> inOrder;
    for (int at = 0; at < std::ssize(columns); ++at) {
        if (const auto label = parse(withoutFootnote(columns[at].name))) {
            labels[at] = inOrder.emplace_back(*label);
        }
    }
    const bool steady =
        std::ranges::is_sorted(inOrder) || std::ranges::is_sorted(inOrder, std::greater{});
    // Beside a named column they are labels in any order; otherwise they may be a row of numbers.
    const bool anyIsNamed = std::ranges::any_of(
        columns, [](const Column& column) { return column.role != Role::Ignored; });
    return steady || anyIsNamed ? labels : std::map<int, Label>{};
}

bool isContinent(std::string_view cell) {
    const std::string lower = lowered(cell);
    return std::ranges::any_of(std::array{"europe", "asia", "america", "africa", "oceania"},
                               [&](std::string_view name) { return contains(lower, name); });
}

bool namesBareSex(const Column& column) {
    return column.quantity.sex && column.quantity.statistic == Statistic::Unknown;
}

class Interpretation {
public:
    Interpretation(const std::vector<std::string>& names, Cells samples)
        : samples_(std::move(samples)) {
        samples_.resize(names.size());
        for (const std::string& name : names) {
            columns_.all.push_back({name});
            plain_.push_back(plainName(withoutFootnote(name)));
        }
    }

    Columns run() {
        assignKeys();
        if (!assignMatrix()) {
            assignValues();
            reconsiderLetters();
            assignPopulationSizes();
            dropVaguerValues();
        }
        nameOtherContents();
        assignUnnamed();
        checkValuesDiffer();
        noteNumbersLeftOut();
        return std::move(columns_);
    }

private:
    int size() const { return columns_.size(); }
    Column& column(int at) { return columns_.all[at]; }
    void ignore(int at) { column(at) = {column(at).name}; }
    bool isNumeric(int at) const { return parseWrittenNumber(samples_[at]).has_value(); }
    int indexOf(std::string_view name) const {
        return static_cast<int>(std::ranges::find(plain_, name) - plain_.begin());
    }
    bool isNamed(std::string_view name) const { return indexOf(name) < size(); }

    void assignKeys() {
        std::map<Role, std::pair<int, int>> rankAndColumn;
        for (int at = 0; at < size(); ++at) {
            auto key = parseKeyName(withoutFootnote(column(at).name));
            const bool isSize =
                plain_[at].starts_with("pop") && plain_[at] != "popname" && isNumeric(at);
            if (!key || isSize) {
                continue;
            }
            // A region is a part of a country, unless it is a part of the world.
            key->rank += plain_[at] == "region" && isContinent(samples_[at]) ? 100 : 0;
            auto& best = rankAndColumn.try_emplace(key->role, key->rank, at).first->second;
            best = std::min(best, {key->rank, at});
        }
        for (const auto& [role, best] : rankAndColumn) {
            column(best.second).role = role;
            if (std::ranges::count(plain_, plain_[best.second]) > 1) {
                columns_.conflict =
                    fmt::format("the column {} appears twice", quote(column(best.second).name));
            }
        }
    }

    bool assignMatrix() {
        if (columns_.has(Role::Year) && columns_.has(Role::Age)) {
            return false;
        }
        std::map<int, Label> labels = labelledColumns(columns_.all, parseYear);
        const bool yearsAcross = !labels.empty();
        if (!yearsAcross) {
            labels = labelledColumns(columns_.all, parseAge);
        }
        const Role down = yearsAcross ? Role::Age : Role::Year;
        if (labels.empty() ||
            (!columns_.has(down) &&
             (labels.size() < 2 || !takeCorner(labels.begin()->first - 1, down)))) {
            return false;
        }
        for (const auto& [at, label] : labels) {
            column(at).role = Role::Value;
            (yearsAcross ? column(at).year : column(at).age) = label;
        }
        return true;
    }

    /// It may be empty, or name either direction.
    bool takeCorner(int at, Role role) {
        if (at < 0 || parseWrittenNumber(column(at).name) || column(at).role == Role::Triangle) {
            return false;
        }
        column(at).role = role;
        if (role == Role::Age && samples_[at] == "1") {
            columns_.remarks.emplace_back("its rows were taken for the ages from 1 on; if they are "
                                          "only numbered, add a column of ages");
        }
        return true;
    }

    void assignValues() {
        columns_.isLifeTable = isNamed("lx") || isNamed("tx") || (isNamed("qx") && isNamed("ex"));
        const bool exIsExposure = !columns_.isLifeTable && (isNamed("dx") || isNamed("deaths"));
        for (int at = 0; at < size(); ++at) {
            auto quantity = parseQuantity(withoutFootnote(column(at).name));
            // A life table's dx and ex are not deaths and exposures.
            if (!quantity || column(at).role != Role::Ignored ||
                (plain_[at] == "ex" && !exIsExposure) ||
                (columns_.isLifeTable && plain_[at].ends_with("dx")) ||
                (quantity->isPopulation && !isNumeric(at))) {
                continue;
            }
            if (columns_.has(Role::Sex) && quantity->sex == Sex::Total) {
                quantity->sex.reset();
            }
            column(at).role = Role::Value;
            column(at).quantity = *quantity;
        }
    }

    /// F and M are sexes together, as are H and F in French and H and M in Spanish. But m alone
    /// may be a rate, and w or Total anything.
    void reconsiderLetters() {
        if (isNamed("h") && isNamed("f") != isNamed("m")) {
            column(indexOf("h")) = {column(indexOf("h")).name, Role::Value, {.sex = Sex::Male}};
            column(indexOf(isNamed("f") ? "f" : "m")).quantity.sex = Sex::Female;
        }
        if (std::ranges::count_if(columns_.all, namesBareSex) != 1) {
            return;
        }
        const auto at = static_cast<int>(std::ranges::find_if(columns_.all, namesBareSex) -
                                         columns_.all.begin());
        const auto sample = parseWrittenNumber(samples_[at]);
        if (column(at).name == "m" && (columns_.has(Role::Sex) || (sample && sample->value < 1))) {
            column(at).quantity = {Statistic::Rates};
        } else if (columns_.has(Statistic::Deaths) ||
                   (plain_[at].size() == 1 && columns_.has(Statistic::Rates))) {
            ignore(at);
        }
    }

    void assignPopulationSizes() {
        const bool hasBase =
            columns_.has(Statistic::Exposures) || columns_.has(Statistic::PopulationCounts);
        const bool hasEvents = columns_.has(Statistic::Deaths) || columns_.has(Statistic::Rates);
        for (int at = 0; at < size(); ++at) {
            Quantity& quantity = column(at).quantity;
            if (!quantity.isPopulation || quantity.statistic != Statistic::Unknown) {
                continue;
            }
            if (hasBase) {
                ignore(at);
            } else if (hasEvents) {
                quantity.statistic = Statistic::Exposures;
                addOnce(columns_.remarks,
                        "its population was taken for the mid-year population, and so for the "
                        "exposure. If it is that of 1 January, name the column '1 January count'");
            }
        }
    }

    /// Beside columns that say what they hold, one called "n" or "value" is something else. And
    /// beside deaths and exposures, no rate is needed.
    void dropVaguerValues() {
        const bool hasSexes = std::ranges::any_of(columns_.all, namesBareSex);
        const bool anySaysMore = std::ranges::any_of(columns_.all, [](const Column& c) {
            return c.quantity.sex || c.quantity.statistic != Statistic::Unknown;
        });
        const bool hasCounts =
            columns_.has(Statistic::Deaths) && columns_.has(Statistic::Exposures);
        bool hasRate = false;
        for (int at = 0; at < size(); ++at) {
            const Quantity quantity = column(at).quantity;
            if (column(at).role != Role::Value || quantity.sex) {
                continue;
            }
            const bool isSpareRate =
                quantity.statistic == Statistic::Rates && std::exchange(hasRate, true) && hasCounts;
            if (hasSexes || isSpareRate ||
                (anySaysMore && quantity.statistic == Statistic::Unknown)) {
                ignore(at);
            }
        }
    }

    void nameOtherContents() {
        for (int at = 0; at < size(); ++at) {
            const bool decisive = isOneOf(plain_[at], {"week", "month", "quarter"});
            if (decisive || (!columns_.has(Role::Value) && columns_.otherContents.empty())) {
                columns_.otherContents = otherContentsOfColumn(plain_[at]);
            }
        }
    }

    /// R's melt and pivot_longer call these two columns what they like.
    void assignUnnamed() {
        std::vector<int> numeric;
        const bool statisticIsNamed = std::ranges::any_of(columns_.all, [](const Column& c) {
            return c.quantity.statistic != Statistic::Unknown;
        });
        for (int at = 0; at < size(); ++at) {
            if (column(at).role != Role::Ignored || column(at).name.empty()) {
                continue;
            }
            const Quantity said = parseQuantity(samples_[at]).value_or(Quantity{});
            const bool addsSomething = said.statistic != Statistic::Unknown
                                           ? !statisticIsNamed
                                           : said.sex && !columns_.giveSex();
            if (isNumeric(at)) {
                numeric.push_back(at);
            } else if (addsSomething && !columns_.has(Role::Measure) &&
                       (samples_[at].size() > 1 || plain_[at] == "measure")) {
                column(at).role = Role::Measure;
                columns_.firstMeasure = said;
            }
        }
        if (numeric.size() == 1 && !columns_.has(Role::Value) && columns_.otherContents.empty() &&
            columns_.hasYears() && columns_.hasAges()) {
            column(numeric[0]).role = Role::Value;
        }
    }

    void checkValuesDiffer() {
        std::map<std::tuple<Statistic, std::optional<Sex>, std::optional<Label>>, const Column*>
            seen;
        for (const Column& one : columns_.all) {
            if (one.role != Role::Value) {
                continue;
            }
            const Column* first = seen.try_emplace({one.quantity.statistic, one.quantity.sex,
                                                    one.year ? one.year : one.age},
                                                   &one)
                                      .first->second;
            if (first != &one) {
                columns_.conflict =
                    first->name == one.name
                        ? fmt::format("the column {} appears twice", quote(one.name))
                        : fmt::format("the columns {} and {} mean the same", quote(first->name),
                                      quote(one.name));
            }
        }
    }

    /// One of them may be a year, an age or a sex under a name that is not known.
    void noteNumbersLeftOut() {
        std::vector<std::string> names;
        for (int at = 0; at < size() && !columns_.isLifeTable; ++at) {
            const bool isKnown = isOneOf(plain_[at], {"qx", "logmx", "id", "index"}) ||
                                 parseKeyName(column(at).name) ||
                                 (columns_.isMatrix() && plain_[at] == "total");
            if (column(at).role == Role::Ignored && !column(at).name.empty() && isNumeric(at) &&
                !isKnown) {
                names.push_back(quote(column(at).name));
            }
        }
        if (!names.empty()) {
            constexpr std::size_t mostListed = 8;
            columns_.remarks.push_back(fmt::format(
                "the numbers under {}{} were left out",
                fmt::join(std::span(names).first(std::min(names.size(), mostListed)), ", "),
                names.size() > mostListed ? " and others" : ""));
        }
    }

    Cells samples_;
    std::vector<std::string> plain_;
    Columns columns_;
};

} // namespace

Columns interpretColumns(const std::vector<std::string>& names, const Cells& samples) {
    return Interpretation(names, samples).run();
}

} // namespace graunt

#include "analyses/parts.h"

#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

namespace graunt {
namespace {

std::string textIn(const Options& options, std::string_view key) {
    const auto found = options.find(key);
    return found == options.end() ? std::string() : toString(found->second);
}

template <typename Parser>
auto parseNamed(std::string_view title, const std::string& text, Parser parse) {
    try {
        return parse(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", title, error.what()));
    }
}

} // namespace

InputSpec dataInput(bool prefersPlainPairs) {
    return {"data", "Data", Product::Data, true, prefersPlainPairs};
}

std::vector<OptionSpec> selectionSpecs() {
    return {{.key = "sex",
             .title = "Sex",
             .explanation = "The sexes to use. If none is given, all that the data have are used.",
             .defaultValue = "",
             .choices = {{"female", "Female"}, {"male", "Male"}, {"total", "Total"}},
             .repeatable = true},
            {.key = "ages",
             .title = "Ages",
             .explanation = "The ages to use, as in 0-100. If none are given, all are used.",
             .defaultValue = "",
             .text = TextKind::Range},
            {.key = "years",
             .title = "Years",
             .explanation =
                 "The years to use, as in 1952-2011 or 1960-. If none are given, all are "
                 "used.",
             .defaultValue = "",
             .text = TextKind::Range},
            {.key = "exclude_years",
             .title = "Excluded years",
             .explanation = "These years get no weight in a fit, as in 1914-1918,2020.",
             .defaultValue = "",
             .text = TextKind::Years,
             .repeatable = true}};
}

std::vector<OptionSpec> afterSelection(const std::vector<OptionSpec>& others) {
    std::vector<OptionSpec> options = selectionSpecs();
    options.insert(options.end(), others.begin(), others.end());
    return options;
}

OptionSpec pathsOption() {
    return {.key = "paths",
            .title = "Paths",
            .explanation = "The number of futures that are simulated. More of them give smoother "
                           "bands, and take longer.",
            .defaultValue = ForecastSettings{}.paths,
            .minimum = 1,
            .maximum = ForecastSettings::maximumPaths,
            .advanced = true};
}

std::optional<Range> rangeIn(const Options& options, std::string_view key, std::string_view title) {
    const std::string text = textIn(options, key);
    return text.empty() ? std::nullopt : std::optional(parseNamed(title, text, parseRange));
}

Selection selectionIn(const Options& options) {
    Selection selection{.ages = rangeIn(options, "ages", "Ages"),
                        .years = rangeIn(options, "years", "Years")};
    for (const std::string& word : repeatedValues(textIn(options, "sex"))) {
        const auto sex = parseSex(word);
        if (!sex) {
            throw InputError(
                fmt::format("The sex must be female, male or total, not {}.", quote(word)));
        }
        selection.sexes.push_back(*sex);
    }
    std::string excluded = textIn(options, "exclude_years");
    replaceAll(excluded, "\n", ",");
    selection.excludedYears = parseNamed("Excluded years", excluded, parseYearList);
    return selection;
}

Options selectionOptions(const Selection& selection) {
    std::vector<std::string> sexes;
    sexes.reserve(selection.sexes.size());
    for (const Sex sex : selection.sexes) {
        sexes.emplace_back(toString(sex));
    }
    Options options{{"sex", joinRepeated(sexes)},
                    {"ages", selection.ages ? toString(*selection.ages) : ""},
                    {"years", selection.years ? toString(*selection.years) : ""},
                    {"exclude_years", formatYearList(selection.excludedYears)}};
    std::erase_if(options, [](const auto& option) { return toString(option.second).empty(); });
    return options;
}

namespace column {

ColumnSpec label(std::string name, std::string title) {
    return {std::move(name), std::move(title), ColumnSpec::Role::Dimension, ColumnSpec::Type::Text};
}

ColumnSpec index(std::string name, std::string title) {
    return {std::move(name), std::move(title), ColumnSpec::Role::Dimension,
            ColumnSpec::Type::Integer};
}

ColumnSpec text(std::string name, std::string title) {
    return {std::move(name), std::move(title), ColumnSpec::Role::Value, ColumnSpec::Type::Text};
}

ColumnSpec number(std::string name, std::string title, std::string unit,
                  std::optional<int> decimals) {
    return {.name = std::move(name),
            .title = std::move(title),
            .unit = std::move(unit),
            .decimals = decimals};
}

Columns joined(Columns first, const Columns& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Columns afterSeries(const Columns& others) {
    return joined({label("population", "Population"), label("sex", "Sex")}, others);
}

Columns afterCell(const Columns& others) {
    return afterSeries(joined({index("year", "Year"), index("age", "Age")}, others));
}

Columns bands(const std::string& unit, std::optional<int> decimals) {
    return {number("lower_80", "Lower end of the 80% band", unit, decimals),
            number("upper_80", "Upper end of the 80% band", unit, decimals),
            number("lower_95", "Lower end of the 95% band", unit, decimals),
            number("upper_95", "Upper end of the 95% band", unit, decimals)};
}

Columns estimates(const std::string& unit, std::optional<int> decimals) {
    return afterCell(
        joined({label("kind", "Fitted or forecast"), number("observed", "Observed", unit, decimals),
                number("mean", "Mean", unit, decimals), number("median", "Median", unit, decimals)},
               bands(unit, decimals)));
}

Columns lifeTable() {
    return afterCell({number("mx", "Death rate", "per person-year", 5),
                      number("qx", "Probability of dying", {}, 5),
                      number("ax", "Time lived by those who die", "years", 2),
                      number("lx", "Survivors", "people", 0), number("dx", "Deaths", "people", 0),
                      number("Lx", "Time lived at this age", "person-years", 0),
                      number("Tx", "Time lived from this age on", "person-years", 0),
                      number("ex", "Life expectancy", "years", 2)});
}

} // namespace column
} // namespace graunt

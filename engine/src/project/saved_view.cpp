#include "project/saved_graph.h"
#include "text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace graunt {
namespace {

Options everyControlOf(const ViewChoice& view) {
    Options options{{"ages", fmt::format("{}", fmt::join(view.ages, ","))},
                    {"levels", fmt::format("{}", fmt::join(view.bands.levels, ","))},
                    {"poisson_noise", view.bands.poissonNoise},
                    {"life_age", view.lifeAge},
                    {"annuity_age", view.annuityAge},
                    {"basis", view.basis == LifeBasis::Cohort ? "cohort" : "period"},
                    {"interest", view.interest},
                    {"metric", view.metric},
                    {"relative_to", view.reference},
                    {"quartiles", view.quartiles},
                    {"log_scale", view.logScale},
                    {"quantity", view.quantity}};
    if (view.year) {
        options["year"] = *view.year;
    }
    return options;
}

template <typename Number>
void readList(const Options& view, std::string_view key,
              std::optional<Number> (*parse)(std::string_view), std::vector<Number>& list) {
    if (const auto found = view.find(key); found != view.end()) {
        const std::string text = toString(found->second);
        list.clear();
        for (const std::string_view piece : split(text, ',')) {
            if (const auto number = parse(trimmed(piece))) {
                list.push_back(*number);
            }
        }
    }
}

} // namespace

Options viewOptionsOf(const ViewChoice& view) {
    Options options = everyControlOf(view);
    for (const auto& [key, usual] : everyControlOf({})) {
        if (options.at(key) == usual) {
            options.erase(key);
        }
    }
    return options;
}

ViewChoice viewChoiceOf(const Options& view) {
    ViewChoice choice;
    if (view.contains("year")) {
        choice.year = optionOr(view, "year", 0);
    }
    readList(view, "ages", parseInteger, choice.ages);
    readList(view, "levels", parseFiniteNumber, choice.bands.levels);
    choice.bands.poissonNoise = optionOr(view, "poisson_noise", false);
    choice.lifeAge = optionOr(view, "life_age", choice.lifeAge);
    choice.annuityAge = optionOr(view, "annuity_age", choice.annuityAge);
    choice.basis = optionOr<std::string>(view, "basis", "") == "cohort" ? LifeBasis::Cohort
                                                                        : LifeBasis::Period;
    choice.interest = optionOr(view, "interest", choice.interest);
    choice.metric = optionOr(view, "metric", choice.metric);
    choice.reference = optionOr(view, "relative_to", choice.reference);
    choice.quartiles = optionOr(view, "quartiles", false);
    choice.logScale = optionOr(view, "log_scale", false);
    choice.quantity = optionOr(view, "quantity", choice.quantity);
    return choice;
}

} // namespace graunt

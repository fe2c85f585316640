#include "plausibility/check.h"

#include "plausibility/causes.h"
#include "plausibility/crisis.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace graunt {
namespace {

using plausibility::Case;
using plausibility::Schedule;
using plausibility::Symptom;

using SeriesKey = std::pair<std::string, Sex>;

bool hasNotice(const SeriesFit& fit, std::string_view code) {
    return std::ranges::count(fit.notices, code, &Notice::code) > 0;
}

Case caseOf(const ModelSpec& model, const SeriesFit& fit, const Series& whole) {
    const std::vector<int> years = plausibility::recentCrisis(*fit.data, whole).years;
    return {model, *fit.data, whole, fit.lastSelectedYear, hasNotice(fit, "ages_too_young"),
            years, years};
}

std::vector<Case> casesOf(const Results& results) {
    std::vector<Case> cases;
    std::set<int> years;
    for (const SeriesFit& fit : results.fit.series) {
        cases.push_back(caseOf(results.fit.model, fit, *results.observed.at(cases.size())));
        years.insert(cases.back().crisisYears.begin(), cases.back().crisisYears.end());
    }
    for (std::size_t at = 0; Case & one : cases) {
        const auto& own = results.withoutAssumptions;
        const auto isOwnDanger = [&](const Notice& notice) {
            return notice.severity == Severity::Danger && notice.series == idOf(one.fitted);
        };
        one.isMadeByAssumptions = own && own->forecasts.at(at) != results.forecasts.at(at) &&
                                  std::ranges::none_of(own->notices, isOwnDanger);
        ++at;
        one.allCrisisYears.assign(years.begin(), years.end());
    }
    return cases;
}

std::map<SeriesKey, std::size_t> placesOf(const Fit& fit) {
    std::map<SeriesKey, std::size_t> places;
    for (std::size_t at = 0; const SeriesFit& series : fit.series) {
        places[{series.data->population.code, series.data->sex}] = at++;
    }
    return places;
}

/// A mixture ends at 110, and its rates mean nothing once its old-age deaths have moved past that.
std::optional<Symptom> mixturePastItsAges(const MixturePath* mixture) {
    constexpr double lastAge = 110;
    for (int year = 0; mixture != nullptr && year < mixture->years.size(); ++year) {
        const auto& draws = mixture->draws[year];
        if (10 * std::ranges::count_if(draws, [](const auto& draw) { return draw.xi > lastAge; }) >
            std::ssize(draws)) {
            return Symptom{"mixture_past_its_ages",
                           fmt::format("From {}, over a tenth of the paths have their old-age "
                                       "deaths beyond {}, where the mixture ends.",
                                       mixture->years[year], lastAge)};
        }
    }
    return std::nullopt;
}

/// The total of a mixture can stay plausible while its components lose their meaning.
Notices crossingOfComponents(const Series& data, const MixturePath* mixture) {
    for (int year = 0; mixture != nullptr && year < mixture->years.size(); ++year) {
        if (const MixtureParameters& centre = mixture->centre[year];
            centre.mu > centre.oldAgeMean()) {
            return {{"mixture_components_cross", Severity::Warning,
                     fmt::format("{}: from {}, the adult component of the mixture has a higher "
                                 "mean age than the old-age component. Do not read its parameters "
                                 "as premature deaths from that year on. Choose a shorter "
                                 "forecast, or compare the result with the smooth surface.",
                                 data.label(), mixture->years[year]),
                     idOf(data)}};
        }
    }
    return {};
}

/// One notice tells the gravest symptoms, since they mostly have one cause.
Notices noticesOn(const Case& given, const std::vector<Schedule>& schedules,
                  const std::vector<Symptom>& further) {
    constexpr std::size_t mostTold = 3;
    std::vector<Symptom> symptoms = plausibility::symptomsOf(given.fitted, schedules);
    symptoms.insert(symptoms.end(), further.begin(), further.end());
    const std::string label = given.fitted.label();
    if (symptoms.empty()) {
        const std::vector<int> ages =
            schedules.empty() ? std::vector<int>() : plausibility::agesWithoutBand(schedules);
        if (ages.empty()) {
            return {};
        }
        return {{"ages_without_band", Severity::Warning,
                 fmt::format("{}: the band has almost no width at {}, because the model lets "
                             "mortality hardly change there. Do not quote that part of the band.",
                             label, listAges(ages)),
                 idOf(given.fitted)}};
    }
    std::string text =
        fmt::format("{}: the {} not plausible.", label,
                    schedules.front().isOfCohort ? "cohort tables are" : "forecast is");
    for (const Symptom& symptom : std::span(symptoms).first(std::min(mostTold, symptoms.size()))) {
        text += ' ' + symptom.text;
    }
    auto [advice, remedy] = plausibility::diagnose(given, symptoms.front());
    return {{symptoms.front().code, Severity::Danger, text + ' ' + advice, idOf(given.fitted),
             std::move(remedy)}};
}

std::vector<Symptom> listOf(const std::optional<Symptom>& symptom) {
    return symptom ? std::vector{*symptom} : std::vector<Symptom>();
}

Notices checkAll(const Results& results,
                 const std::function<std::vector<Schedule>(int series)>& schedulesOf,
                 std::optional<int> only = {}) {
    const std::vector<Case> cases = casesOf(results);
    const auto places = placesOf(results.fit);
    // The females' schedules are kept for the check of the males, who come next.
    std::pair<std::size_t, std::vector<Schedule>> females{cases.size(), {}};
    Notices notices;
    for (std::size_t at = only.value_or(0); at < (only ? *only + 1 : cases.size()); ++at) {
        const Series& data = cases[at].fitted;
        std::vector<Schedule> schedules = schedulesOf(static_cast<int>(at));
        if (schedules.empty()) {
            continue;
        }
        const MixturePath* mixture =
            schedules.front().isOfCohort ? nullptr : results.forecasts[at]->mixture();
        std::vector<Symptom> further = listOf(mixturePastItsAges(mixture));
        if (const auto other = places.find({data.population.code, Sex::Female});
            data.sex == Sex::Male && other != places.end()) {
            if (females.first != other->second) {
                females = {other->second, schedulesOf(static_cast<int>(other->second))};
            }
            std::ranges::move(listOf(plausibility::crossingOfSexes(females.second, schedules)),
                              std::back_inserter(further));
        }
        std::ranges::move(noticesOn(cases[at], schedules, further), std::back_inserter(notices));
        std::ranges::move(crossingOfComponents(data, mixture), std::back_inserter(notices));
        if (data.sex == Sex::Female) {
            females = {at, std::move(schedules)};
        }
    }
    return notices;
}

Notice noticeOfCrisis(const Case& given, bool isAbsorbed) {
    const plausibility::Crisis crisis = plausibility::recentCrisis(given.fitted, given.whole);
    const Remedy remedy = plausibility::withoutCrisis(given);
    return {"recent_crisis", isAbsorbed ? Severity::Info : Severity::Warning,
            fmt::format("{}: mortality in {} was up to {:.0f}% above its earlier trend, as in an "
                        "epidemic or a war. {}",
                        given.fitted.label(), listRuns(crisis.years), 100 * crisis.excess,
                        isAbsorbed
                            ? "This model allows for such years, and you may also exclude them."
                            : "The model may mistake this for a lasting change. " + remedy.title +
                                  ", unless you expect the higher mortality to last."),
            idOf(given.fitted), remedy};
}

Notices noticesOfUnfinishedCrises(const Fit& fit) {
    if (optionOr<std::string>(fit.model.options, "jump_off", "fitted") != "fitted") {
        return {};
    }
    Notices notices;
    for (const SeriesFit& series : fit.series) {
        if (const auto [years, excess] = plausibility::unfinishedCrisis(series); !years.empty()) {
            notices.push_back(
                {"unfinished_crisis", Severity::Warning,
                 fmt::format(
                     "{}: the model takes the excess deaths of {} for a crisis that will "
                     "pass, but the data end during that crisis. In {}, deaths were {:.0f}% "
                     "above the level from which the forecast starts. Start from the "
                     "observed rates if you expect the higher mortality to last.",
                     series.data->label(), listRuns(years), years.back(), 100 * excess),
                 idOf(*series.data),
                 Remedy{"Start from the observed rates", {{"jump_off", "observed"}}}});
        }
    }
    return notices;
}

} // namespace

void addAdviceOnFit(Results& results) {
    const std::vector<Case> cases = casesOf(results);
    const auto places = placesOf(results.fit);
    for (Notice& notice : results.notices) {
        const auto place = notice.series
                               ? places.find({notice.series->population, notice.series->sex})
                               : places.end();
        if (place != places.end()) {
            notice.remedy = plausibility::remedyFor(cases[place->second], notice.code);
        }
    }
    const bool isAbsorbed = results.fit.model.id == "surface";
    for (std::size_t at = 0; at < cases.size(); ++at) {
        if (!cases[at].crisisYears.empty() &&
            !(isAbsorbed && hasNotice(results.fit.series[at], "passing_shock"))) {
            results.notices.push_back(noticeOfCrisis(cases[at], isAbsorbed));
        }
    }
    results.warnings = textsOf(results.notices);
}

void addPlausibilityNotices(Results& results, const FitContext& context) {
    addNotices(results.notices, checkAll(results, [&](int series) {
                   return plausibility::periodSchedules(results.fit.series[series],
                                                        *results.forecasts.at(series), context);
               }));
    addNotices(results.notices, noticesOfUnfinishedCrises(results.fit));
    results.warnings = textsOf(results.notices);
}

Notices checkCohorts(const Results& results, Range cohorts, const LifeSettings& settings,
                     std::optional<int> onlySeries) try {
    return checkAll(
        results,
        [&](int series) {
            return plausibility::cohortSchedules(
                results, series, cohorts, {.stop = settings.stop, .threads = settings.threads});
        },
        onlySeries);
} catch (const FitCancelled&) {
    return {};
}

Notices plausibilityOf(const ModelSpec& model, const SeriesFit& fit, const Forecast& forecast,
                       const FitContext& context) {
    return noticesOn(caseOf(model, fit, *fit.data),
                     plausibility::periodSchedules(fit, forecast, context),
                     listOf(mixturePastItsAges(forecast.mixture())));
}

} // namespace graunt

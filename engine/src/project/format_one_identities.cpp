#include "project/format_one.h"
#include "text.h"

#include <nlohmann/json.hpp>

// Format 1 knew a chart by its title and a notice by its text. The rules and the phrases here are
// those of the release that wrote it, and so must not follow any later rewording.

namespace graunt {
namespace {

using StoredJson = nlohmann::json;
using AllSeries = std::vector<std::shared_ptr<const Series>>;

/// The runs of Latin letters and digits, subscript ones included, with hyphens between them.
std::string chartIdOfTitle(const std::string& title) {
    const std::string lower = lowered(title);
    std::string id;
    bool hasGap = false;
    for (std::size_t at = 0; at < lower.size(); ++at) {
        const std::string next = lower.substr(at, 3);
        const bool isSubscript = next >= "₀" && next <= "₉";
        if (isSubscript || isDigit(next[0]) || (next[0] >= 'a' && next[0] <= 'z')) {
            id += hasGap && !id.empty() ? "-" : "";
            id += isSubscript ? next : next.substr(0, 1);
            at += isSubscript ? 2 : 0;
            hasGap = false;
        } else {
            hasGap = true;
        }
    }
    return id;
}

/// A damaged file may nest too deeply for recursion.
void forEachPart(StoredJson& root, const std::function<void(StoredJson&)>& visit) {
    for (std::vector<StoredJson*> left{&root}; !left.empty();) {
        StoredJson& node = *left.back();
        left.pop_back();
        visit(node);
        for (StoredJson& part : node) {
            if (part.is_structured()) {
                left.push_back(&part);
            }
        }
    }
}

void addChartId(StoredJson& node) {
    const char* title = node.contains("logarithmic") ? "title" : "chart_title";
    if (node.contains(title) && node[title].is_string()) {
        node["chart_id"] = chartIdOfTitle(node[title].get<std::string>());
    }
}

/// Two forecasters drew all their years in one block, so that their paths depended on the horizon.
/// They keep the block of the saved horizon, and with it the saved paths.
void addFirstBlocks(StoredJson& fit, const AllSeries& all) {
    StoredJson& forecasts = fit["forecasts"];
    for (std::size_t at = 0; StoredJson & series : fit["series"]) {
        if (!forecasts.is_array() || !forecasts[at].is_object() || !series.is_object()) {
            return;
        }
        const StoredJson horizon = forecasts[at++]["horizon"];
        const StoredJson place = series["data"];
        const StoredJson last = series["last_selected_year"];
        if (!horizon.is_number_integer() || !last.is_number_integer() ||
            !place.is_number_unsigned() || place >= all.size()) {
            return;
        }
        const std::int64_t years = std::int64_t{last.get<int>()} + horizon.get<int>() -
                                   all[place.get<std::size_t>()]->years.range().last;
        forEachPart(series, [years](StoredJson& node) {
            if (node.contains("long_run_seed") || node.contains("loading_error")) {
                node["first_block"] = years;
            }
        });
    }
}

struct Phrase {
    const char* words;
    const char* code;
    const char* severity;
};

constexpr std::array phrases{
    Phrase{"do not pin down a trend", "runaway_rates", "danger"},
    Phrase{"where the mixture ends", "mixture_past_its_ages", "danger"},
    Phrase{"fit did not converge", "not_converged", "danger"},
    Phrase{"large trends that cancel", "trends_cancel", "danger"},
    Phrase{"forecast is explosive", "explosive_index", "danger"},
    Phrase{"no observed deaths to start from", "jump_off_without_deaths", "info"},
    Phrase{"has no effect with", "idle_option", "info"},
    Phrase{"taken for a passing shock", "passing_shock", "info"}};

/// A text that begins with the label of one of the series concerns that series.
StoredJson noticeOfText(const std::string& text, const char* otherCode, const AllSeries& series) {
    const auto* const known =
        std::ranges::find_if(phrases, [&](const Phrase& one) { return contains(text, one.words); });
    StoredJson notice{{"code", known == phrases.end() ? otherCode : known->code},
                      {"severity", known == phrases.end() ? "warning" : known->severity},
                      {"text", text}};
    for (const auto& one : series) {
        if (text.starts_with(one->label() + ": ")) {
            notice["series"] = {{"population", one->population.code}, {"sex", toString(one->sex)}};
        }
    }
    return notice;
}

void addNoticesOf(StoredJson& holder, const char* texts, const char* notices,
                  const AllSeries& series) {
    StoredJson all = StoredJson::array();
    for (const StoredJson& text : holder[texts]) {
        if (text.is_string()) {
            all.push_back(noticeOfText(text.get<std::string>(), "from_format_1", series));
        }
    }
    holder[notices] = std::move(all);
}

void addNoticesOfFit(StoredJson& fit, const AllSeries& all) {
    AllSeries fitted;
    for (StoredJson& series : fit["series"]) {
        if (!series.is_object()) {
            continue;
        }
        addNoticesOf(series, "warnings", "notices", {});
        if (const StoredJson& place = series["data"];
            place.is_number_unsigned() && place < all.size()) {
            fitted.push_back(all[place.get<std::size_t>()]);
        }
    }
    addNoticesOf(fit, "fit_warnings", "fit_notices", fitted);
    addNoticesOf(fit, "warnings", "notices", fitted);
    // The selection's warnings came first, and a new forecast keeps them by their code.
    const StoredJson& ofFit = fit["fit_notices"];
    for (StoredJson& notice : fit["notices"]) {
        if (notice["code"] != "from_format_1" ||
            std::find(ofFit.begin(), ofFit.end(), notice) != ofFit.end()) {
            break;
        }
        notice["code"] = "selection";
        notice["severity"] = "info";
    }
}

} // namespace

void addIdentities(StoredJson& head, StoredJson& results, const AllSeries& series) {
    forEachPart(head, addChartId);
    forEachPart(results, addChartId);
    for (StoredJson& result : results) {
        if (result.contains("scores")) {
            addNoticesOf(result, "notices", "limits", {});
        } else if (result.is_object()) {
            addNoticesOfFit(result, series);
            addFirstBlocks(result, series);
        }
    }
}

} // namespace graunt

#include "import/assembly.h"
#include "import/identity.h"
#include "text.h"

#include <graunt/import.h>

#include <fmt/format.h>

#include <algorithm>

namespace graunt {
namespace {

std::string describe(const Layout& layout) {
    const Columns& columns = layout.columns;
    if (!columns.isComplete()) {
        return {};
    }
    std::string text = "Table by year and age";
    if (columns.isMatrix()) {
        text = columns.has(Role::Age) ? "Age-by-year matrix" : "Year-by-age matrix";
    } else if (columns.isLifeTable) {
        text = "Life table";
    } else if (columns.has(Role::Triangle)) {
        text = "Lexis triangles";
    } else if (columns.has(Role::Sex) || columns.has(Role::Measure)) {
        text = "Long table";
    }
    return text;
}

TableReport reportOf(const Entry& entry) {
    const Columns& columns = entry.layout.columns;
    TableReport report{.id = entry.document.id,
                       .name = entry.document.name,
                       .layout = describe(entry.layout),
                       .statistic = entry.statistic,
                       .sex = columns.giveSex() ? std::nullopt : entry.sex,
                       .population = columns.has(Role::Population) ? "" : entry.population.name,
                       .columnsGiveStatistic = columns.giveStatistic(),
                       .columnsGiveSex = columns.giveSex(),
                       .columnsGivePopulation = columns.has(Role::Population),
                       .title = std::string(trimmed(entry.layout.title).substr(0, 2000)),
                       .header = entry.layout.header,
                       .rows = entry.layout.rows,
                       .problem = entry.problem.message,
                       .correctable = entry.problem.kind == Problem::Kind::Ambiguous,
                       .assumptions = entry.assumptions};
    for (const Column& column : columns.all) {
        report.columns.push_back(standardName(column));
    }
    if (entry.layout.header.empty()) {
        report.suggestedColumns = suggestColumns(entry.layout);
    }
    return report;
}

std::string contentsOf(const PopulationPlan& plan) {
    if (plan.recipes.empty()) {
        return {};
    }
    const Recipe& first = plan.recipes.front();
    std::vector<std::string_view> sexes(plan.recipes.size());
    std::ranges::transform(plan.recipes, sexes.begin(),
                           [](auto& one) { return toString(one.sex); });
    return fmt::format(
        "{}{}{}; {}", toString(first.events->statistic), first.base != nullptr ? " and " : "",
        first.base != nullptr ? toString(first.base->statistic) : "", fmt::join(sexes, ", "));
}

void addPlans(const ImportPlan& plan, const std::map<const Entry*, TableReport*>& reports,
              ImportSurvey& survey) {
    for (const PopulationPlan& one : plan.populations) {
        survey.populations.push_back({one.population, contentsOf(one), one.problem.message});
        for (const Offer* offer : one.offers()) {
            addOnce(reports.at(offer->entry)->usedFor, one.population.code);
        }
        for (const Entry* entry : one.atFault) {
            reports.at(entry)->problem = one.problem.message;
            reports.at(entry)->correctable = one.problem.kind == Problem::Kind::Ambiguous;
        }
    }
}

} // namespace

ImportSurvey surveyImport(const ImportRequest& request, const std::stop_token& stop) {
    ImportSurvey survey;
    try {
        ImportBudget budget(stop);
        Catalogue catalogue(request, budget);
        const ImportPlan plan = planImport(catalogue, request, budget);
        std::map<const Entry*, TableReport*> reports;
        survey.tables.reserve(catalogue.entries().size());
        for (const Entry& entry : catalogue.entries()) {
            reports[&entry] = &survey.tables.emplace_back(reportOf(entry));
        }
        addPlans(plan, reports, survey);
        // Of the files beside the chosen ones, only the partners are of interest.
        std::set<std::string> unrelated;
        for (const auto& [entry, report] : reports) {
            if (entry->isNeighbour && report->usedFor.empty() && report->problem.empty() &&
                !request.corrections.contains(report->id)) {
                unrelated.insert(report->id);
            }
        }
        std::erase_if(survey.tables,
                      [&](const auto& table) { return unrelated.contains(table.id); });
        choosePlans(plan, request);
    } catch (const InputError& error) {
        survey.problem = error.what();
    } catch (const ImportStopped&) {
        return {};
    }
    return survey;
}

} // namespace graunt

#include "analyses/fit/fit_tables.h"

#include "analyses/parts.h"

namespace graunt {
namespace {

const SeriesFit& firstSeriesOf(const Result& result) {
    return result.as<Results>()->fit.series.front();
}

auto ofFit(Table (*make)(const Fit&)) {
    return [make](const Result& result, const Options&, const RunControl&) {
        return make(result.as<Results>()->fit);
    };
}

} // namespace

std::vector<ColumnSpec> termColumns() {
    using namespace column;
    return afterSeries({label("name", "Name"), index("component", "Component"),
                        index("index", "Age, year or cohort"), number("estimate", "Estimate"),
                        number("sd", "Standard deviation")});
}

std::vector<TableDefinition> fitTables() {
    using namespace column;
    return {
        {{"parameters", "Parameters", "The estimates of the model's parameters.", termColumns()},
         ofFit(parametersTable)},
        {{"residuals", "Residuals", "The signed deviance residual of each fitted cell.",
          afterCell({number("residual", "Residual", {}, 2)})},
         ofFit(residualsTable)},
        {{"layers", "Layers",
          "The parts of the fit that have a value at every age and year, if the model has any.",
          afterCell({label("name", "Name"), number("value", "Value")})},
         ofFit(layersTable),
         [](const Result& result, const Options&) {
             return !firstSeriesOf(result).layers.empty();
         }},
        {{"posterior", "Posterior",
          "The posterior of each parameter, if the model is fitted by sampling.",
          afterSeries(joined(
              joined({label("name", "Name"), index("year", "Year"),
                      label("kind", "Fitted or forecast"), number("estimate", "Mean"),
                      number("sd", "Standard deviation"), number("median", "Median")},
                     bands({}, {})),
              {number("rhat", "R-hat", {}, 3), number("ess_bulk", "Effective draws, bulk", {}, 0),
               number("ess_tail", "Effective draws, tails", {}, 0)}))},
         [](const Result& result, const Options&, const RunControl&) {
             return posteriorTable(*result.as<Results>());
         },
         [](const Result& result, const Options&) {
             return firstSeriesOf(result).posterior != nullptr;
         }},
        {{"draws", "Draws",
          "Every draw of a model that is fitted by sampling, with a column for each quantity. It "
          "is "
          "made with the option draws.",
          afterSeries({index("chain", "Chain"), index("draw", "Draw"), index("year", "Year")}),
          true},
         ofFit(drawsTable),
         [](const Result& result, const Options& options) {
             return optionIn<bool>(options, "draws") && firstSeriesOf(result).posterior;
         }}};
}

OptionSpec drawsOption() {
    return {.key = "draws",
            .title = "Draws",
            .explanation = "The draws of a model that is fitted by sampling are written too.",
            .defaultValue = false};
}

Notices idleDraws(const Results& results, const Options& tableOptions) {
    if (optionIn<bool>(tableOptions, "draws") && !results.fit.series.front().posterior) {
        return {{"idle_draws", Severity::Warning,
                 "--draws has no effect on a model that is not fitted by sampling."}};
    }
    return {};
}

} // namespace graunt

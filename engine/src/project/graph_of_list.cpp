#include "analyses/backtest/backtest_options.h"
#include "analyses/forecast/forecast_tables.h"
#include "analyses/forecast/forecasting.h"
#include "project/saved_graph.h"

#include <graunt/error.h>

namespace graunt {
namespace {

Setup setupOfChoices(const SavedChoices& choices, bool isComparison) {
    Setup setup{
        selectionOptions({.sexes = choices.sexes, .ages = choices.ages, .years = choices.years}),
        static_cast<std::uint64_t>(choices.seed)};
    Options& options = setup.options;
    if (!choices.excludedYears.empty()) {
        options["exclude_years"] = choices.excludedYears;
    }
    std::vector<std::string> models;
    models.reserve(choices.models.size());
    for (const ModelSpec& model : choices.models) {
        models.push_back(toString(model));
    }
    options["model"] = joinRepeated(models);
    if (choices.forecast.until != 0 && !isComparison) {
        options["until"] = choices.forecast.until;
    } else {
        options["horizon"] = choices.forecast.horizon;
    }
    options["paths"] = choices.forecast.paths;
    if (isComparison) {
        options["train"] = choices.trainingYears;
        options["step"] = choices.step;
    }
    return setup;
}

template <typename Value>
ResultPtr withValue(Result plan, std::shared_ptr<const Value> value, Notices notices) {
    plan.value = std::move(value);
    plan.notices = std::move(notices);
    return std::make_shared<const Result>(std::move(plan));
}

class GraphBuilder {
public:
    explicit GraphBuilder(const SavedProject& project) : project_(project) {
        for (const SavedData& saved : project.data) {
            data_.push_back(resultOf({saved.name, saved.data, saved.origin, saved.truth}));
            if (saved.listed) {
                nodeOfData(data_.size() - 1);
            }
        }
        for (const SavedAnalysis& analysis : project.analyses) {
            add(analysis);
        }
        graph_.view = viewOptionsOf(project.view);
        if (project.graph) {
            keepOthersOf(*project.graph);
        }
    }

    Graph take() { return std::move(graph_); }

private:
    int nodeOfData(std::size_t place) {
        const auto found = std::ranges::find(graph_.nodes, data_.at(place), &Node::result);
        return found != graph_.nodes.end() ? found->id
                                           : graph_.add({.kind = data_[place]->kind,
                                                         .result = data_[place],
                                                         .charts = project_.data[place].charts});
    }

    void add(const SavedAnalysis& analysis) {
        const SavedChoices& ran =
            analysis.earlierChoices ? *analysis.earlierChoices : analysis.choices;
        for (const SavedChoices* choices : {&analysis.choices, &ran}) {
            const auto isData = [&](int place) { return place >= 0 && place < std::ssize(data_); };
            if (!std::ranges::all_of(choices->data, isData) ||
                (!analysis.isComparison && choices->models.size() != 1)) {
                throw InputError("An analysis of the project does not match its data.");
            }
        }
        const char* kind = analysis.isComparison ? "backtest" : "fit";
        NodeInputs inputs;
        for (const int place : analysis.choices.data) {
            inputs["data"].push_back(nodeOfData(place));
        }
        const std::size_t first = graph_.nodes.size();
        const int id = graph_.addWithFollower(
            kind, inputs, setupOfChoices(analysis.choices, analysis.isComparison));
        Node& node = graph_.at(id);
        graph_.nodes[first].number = node.number = analysis.number;
        node.name = analysis.name;
        node.charts = analysis.charts;
        graph_.shown = analysis.number == project_.shown ? id : graph_.shown;

        Result plan{kind, setupOfChoices(ran, analysis.isComparison)};
        for (const int place : ran.data) {
            plan.inputs["data"].push_back(data_[place]);
        }
        if (analysis.isComparison && analysis.backtest) {
            plan.isPartial = !analysis.backtest->isComplete();
            node.result = withValue(plan, analysis.backtest, noticesOfBacktest(*analysis.backtest));
        } else if (!analysis.isComparison && analysis.results) {
            node.result = forecastOf(plan, analysis.results);
            graph_.nodes[first].result = node.result->inputs.at("fit").front();
        }
        if (!analysis.isComparison && analysis.tables) {
            node.tableOptions = tableOptionsOf(*analysis.tables);
        }
    }

    /// The fit keeps the jump-off and the time-series model that it was made with, which a new
    /// forecast replaces.
    static ResultPtr forecastOf(Result fit, const std::shared_ptr<const Results>& results) {
        Result forecast{"forecast", {takeFollowerOptions(fit.kind, fit.setup)}};
        const auto fitted = std::make_shared<Results>(*results);
        fitted->forecasts.clear();
        std::erase_if(fitted->notices, [&](const Notice& notice) {
            return notice.code != "selection" &&
                   std::ranges::count(results->fit.notices, notice.text, &Notice::text) == 0;
        });
        fitted->warnings = textsOf(fitted->notices);
        forecast.inputs["fit"] = {withValue<Results>(std::move(fit), fitted, fitted->notices)};
        return withValue(forecast, results, noticesOfForecast(*results));
    }

    /// What has become of a node of the graph that the list was made from; 0 if it is gone.
    int successorOf(const Graph& before, const Node& old) {
        for (const Node& node : graph_.nodes) {
            const auto seriesOf = [](const Node& data) {
                return data.result->as<LoadedData>()->data.series;
            };
            if (node.kind == old.kind &&
                (old.isData() ? seriesOf(node) == seriesOf(old) : node.number == old.number)) {
                return node.id;
            }
        }
        if (old.isData() || isListedAnalysis(before, old)) {
            return 0;
        }
        Node kept = old;
        for (auto& [key, ids] : kept.inputs) {
            for (int& id : ids) {
                id = successorOf(before, before.at(id));
            }
        }
        return std::ranges::count(kept.inputIds(), 0) == 0 ? graph_.add(kept) : 0;
    }

    void keepOthersOf(const Graph& before) {
        for (const int id : before.outcomes()) {
            successorOf(before, before.at(id));
        }
        const auto successor = [&](int id) { return successorOf(before, before.at(id)); };
        for (const Node& old : before.nodes) {
            if (const int id = old.isData() ? successor(old.id) : 0; id != 0) {
                Exploration exploration = old.exploration;
                renumberNodes(exploration, successor);
                graph_.at(id).exploration = exploration;
                graph_.at(id).colour = old.colour;
            }
        }
        Document document = before.document;
        renumberNodes(document, successor);
        graph_.document = std::move(document);
    }

    const SavedProject& project_;
    std::vector<ResultPtr> data_;
    Graph graph_;
};

} // namespace

Graph graphOf(const SavedProject& project) {
    return GraphBuilder(project).take();
}

} // namespace graunt

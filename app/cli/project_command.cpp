#include "running.h"
#include "terminal.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <set>

namespace graunt::cli {
namespace {

/// Whether both have fitted rates, and those differ.
bool haveOtherRates(const Result& one, const Result& other) {
    const auto first = one.as<Results>();
    const auto second = other.as<Results>();
    return first && second &&
           !std::ranges::equal(first->fit.series, second->fit.series, {}, &SeriesFit::logRate,
                               &SeriesFit::logRate);
}

/// The project with nothing computed, and with the seed of the command if it gave one.
Graph afresh(Graph graph, const Arguments& arguments) {
    for (Node& node : graph.nodes) {
        if (!node.isData()) {
            node.result = nullptr;
            node.setup.seed = arguments.seedGiven ? arguments.seed : node.setup.seed;
        }
    }
    return graph;
}

void runAgain(Graph& graph, const Graph& saved, int id, const Arguments& arguments) {
    checkChain(graph, id);
    const Notices told = compute(graph, id, arguments);
    const Node& node = graph.at(id);
    if (saved.isCurrent(id) && haveOtherRates(*node.result, *saved.at(id).result)) {
        printAll("notice", {"The fitted rates are not exactly the saved ones, as happens with "
                            "another seed, processor or release."});
    }
    deliver(*node.result, node.tableOptions.value_or(tableOptionsFor(*node.result, graph.view)),
            arguments, told);
}

/// Results that an earlier run wrote into the folder, or into a subfolder that this run will not
/// use.
void warnOfEarlierResults(const Graph& graph, const std::filesystem::path& folder) {
    const std::vector<int> outcomes = graph.outcomes();
    std::set<std::string> left;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
        if (std::filesystem::exists(entry.path() / "summary.json", ignored) ||
            (outcomes.size() > 1 && entry.path().filename() == "summary.json")) {
            left.insert(entry.path().filename().string());
        }
    }
    for (const int id : outcomes.size() > 1 ? outcomes : std::vector<int>()) {
        left.erase(graph.folderNameOf(id));
    }
    if (!left.empty()) {
        printAll("warning", {fmt::format("{} also holds results from an earlier run: {}.",
                                         folder.string(), fmt::join(left, ", "))});
    }
}

} // namespace

void runProject(const Arguments& arguments) {
    const Graph saved = loadGraph(arguments.project, arguments.threads);
    const std::vector<int> outcomes = saved.outcomes();
    if (outcomes.empty()) {
        throw InputError(fmt::format("{} has no fit or comparison to run.", arguments.project));
    }
    checkWritable(arguments.out);
    warnOfEarlierResults(saved, arguments.out);
    Graph graph = afresh(saved, arguments);
    std::vector<std::string> failed;
    for (const int id : outcomes) {
        const std::string name = graph.folderNameOf(id);
        Arguments own = arguments;
        if (outcomes.size() > 1) {
            own.out = (std::filesystem::path(arguments.out) / name).string();
        }
        std::cerr << "Running " << name << '\n';
        try {
            runAgain(graph, saved, id, own);
        } catch (const OutputError&) {
            throw;
        } catch (const Interrupted&) {
            throw;
        } catch (const std::runtime_error& error) {
            printAll("error", {error.what()});
            failed.push_back(name);
        }
    }
    if (!failed.empty()) {
        throw FitError(fmt::format("{} could not be computed.", fmt::join(failed, ", ")));
    }
}

} // namespace graunt::cli

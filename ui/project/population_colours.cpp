#include "project/population_colours.h"

#include <algorithm>
#include <set>

namespace graunt::ui {

void assignColours(Graph& project) {
    std::set<int> taken;
    std::vector<int> compared;
    for (const Node& node : project.nodes) {
        if (node.colour) {
            taken.insert(*node.colour);
        }
        std::vector<int> together = node.isData() ? std::vector{node.id} : node.inputIds();
        together.insert(together.end(), node.exploration.overlays.begin(),
                        node.exploration.overlays.end());
        if (together.size() > 1) {
            compared.insert(compared.end(), together.begin(), together.end());
        }
    }
    for (int next = 0; const int id : compared) {
        if (Node& node = project.at(id); node.isData() && !node.colour) {
            while (taken.contains(next)) {
                ++next;
            }
            node.colour = next++;
        }
    }
}

PopulationColours coloursIn(const Graph& project) {
    PopulationColours colours;
    for (const Node& node : project.nodes) {
        if (node.isData() && node.colour) {
            colours[QString::fromStdString(node.result->as<LoadedData>()->name)] = *node.colour;
        }
    }
    return colours;
}

void applyColours(Figure& figure, const PopulationColours& colours) {
    std::set<std::pair<int, QString>> wishes;
    for (const Curve& curve : figure.curves) {
        if (!curve.population.isEmpty()) {
            const auto own = colours.find(curve.population);
            wishes.emplace(own == colours.end() ? 1'000'000 : own->second, curve.population);
        }
    }
    PopulationColours given;
    std::set<int> taken;
    for (const auto& [wish, population] : wishes) {
        int colour = wish % distinctColours;
        while (taken.contains(colour) && std::ssize(taken) < distinctColours) {
            colour = (colour + 1) % distinctColours;
        }
        taken.insert(colour);
        given[population] = colour;
    }
    for (Curve& curve : figure.curves) {
        curve.colour = curve.population.isEmpty() ? curve.colour : given[curve.population];
    }
}

} // namespace graunt::ui

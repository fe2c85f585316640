#include "fuzz/project_parts.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <random>

namespace graunt::test {
namespace {

using Json = nlohmann::json;

void gather(Json& node, std::vector<Json*>& all) {
    if (node.is_structured()) {
        for (Json& child : node) {
            all.push_back(&child);
            gather(child, all);
        }
    }
}

template <typename List>
auto anyOf(const List& list, std::mt19937& random) {
    return list[random() % list.size()];
}

bool isArrayIn(const std::string& numbers, const Json& node) {
    return node.contains("at") && node.contains("count") && node["at"].is_number_unsigned() &&
           node["count"].is_number_unsigned() && node["at"].get<std::size_t>() < numbers.size();
}

/// With one awkward number, or with many of it.
template <typename Number>
void overwrite(std::string& numbers, const Json& array, std::mt19937& random) {
    using Limits = std::numeric_limits<Number>;
    const Number value =
        anyOf(std::to_array<Number>({0, -1, 1e9, -1e9, Limits::max(), Limits::denorm_min(),
                                     Limits::infinity(), -Limits::infinity(), Limits::quiet_NaN()}),
              random);
    const auto start = array["at"].get<std::size_t>();
    const std::size_t count =
        std::min(array["count"].get<std::size_t>(), (numbers.size() - start) / sizeof(Number));
    const std::size_t only = random() % (2 * count + 1);
    for (std::size_t at = 0; at < count; ++at) {
        if (only >= count || at == only) {
            std::memcpy(&numbers[start + at * sizeof(Number)], &value, sizeof(Number));
        }
    }
}

Json awkwardNumber(double old, std::mt19937& random) {
    constexpr double largest = std::numeric_limits<int>::max();
    const double value = anyOf(
        std::array{0.0, 1.0, -1.0, old - 1, old + 1, 2 * old, old + 100, largest, -largest, 1e300},
        random);
    return std::abs(value) <= largest && value == std::round(value) ? Json(static_cast<int>(value))
                                                                    : Json(value);
}

} // namespace

std::optional<ProjectParts> ProjectParts::of(std::string_view bytes) {
    const std::size_t first = bytes.find('\f');
    const std::size_t second = bytes.find('\f', first + 1);
    if (second == std::string_view::npos) {
        return std::nullopt;
    }
    ProjectParts parts{Json::parse(bytes.substr(0, first), nullptr, false),
                       Json::parse(bytes.substr(first + 1, second - first - 1), nullptr, false),
                       std::string(bytes.substr(second + 1))};
    return parts.project.is_object() && parts.results.is_object() ? std::optional(std::move(parts))
                                                                  : std::nullopt;
}

std::string ProjectParts::bytes() const {
    return project.dump() + '\f' + results.dump() + '\f' + numbers;
}

void ProjectParts::alter(unsigned seed) {
    std::mt19937 random(seed);
    std::vector<Json*> all;
    gather(project, all);
    gather(results, all);
    if (all.empty()) {
        return;
    }
    Json& node = *anyOf(all, random);
    if (random() % 8 == 0) {
        node = random() % 2 == 0 ? Json() : Json(*anyOf(all, random));
    } else if (isArrayIn(numbers, node)) {
        (random() % 3 == 0 ? overwrite<float> : overwrite<double>)(numbers, node, random);
    } else if (node.is_number()) {
        node = awkwardNumber(node.get<double>(), random);
    } else if (node.is_boolean()) {
        node = !node.get<bool>();
    } else if (node.is_array() && !node.empty()) {
        if (random() % 2 == 0) {
            node.erase(random() % node.size());
        } else {
            node.push_back(Json(node.back()));
        }
    } else {
        std::erase_if(all, [&](const Json* other) { return other->type() != node.type(); });
        node = Json(*anyOf(all, random));
    }
}

} // namespace graunt::test

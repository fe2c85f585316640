#pragma once

#include <nlohmann/json.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace graunt::test {

/// The three members of a project, as readAsProject takes them.
struct ProjectParts {
    nlohmann::json project;
    nlohmann::json results;
    std::string numbers;

    /// Nothing unless both texts are JSON objects.
    static std::optional<ProjectParts> of(std::string_view bytes);
    std::string bytes() const;

    /// Changes one value, list or array and leaves the JSON sound, as few changes of bytes do.
    void alter(unsigned seed);
};

} // namespace graunt::test

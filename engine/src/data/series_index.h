#pragma once

#include <graunt/data.h>

#include <array>
#include <unordered_map>

namespace graunt {

/// Dataset::find for a caller that asks for many series. It refers to the dataset.
class SeriesIndex {
public:
    explicit SeriesIndex(const Dataset& data) {
        for (const auto& series : data.series) {
            auto& place =
                byCode_[series->population.code].at(static_cast<std::size_t>(series->sex));
            place = place ? place : series;
        }
    }

    std::shared_ptr<const Series> find(std::string_view code, Sex sex) const {
        const auto found = byCode_.find(code);
        return found == byCode_.end() ? nullptr : found->second.at(static_cast<std::size_t>(sex));
    }

private:
    std::unordered_map<std::string_view, std::array<std::shared_ptr<const Series>, 3>> byCode_;
};

} // namespace graunt

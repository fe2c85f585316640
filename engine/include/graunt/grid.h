#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace graunt {

/// Marks a number that is not known. Test for it with std::isnan.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// Unlike ==, this takes one missing value to equal another.
inline bool sameNumbers(std::span<const double> one, std::span<const double> other) {
    return std::ranges::equal(
        one, other, [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
}

/// One number for each age and year, indexed from 0. The ages of one year are contiguous.
class Grid {
public:
    Grid() = default;
    Grid(int ages, int years, double value = missing)
        : ages_(ages), years_(years), values_(static_cast<std::size_t>(ages) * years, value) {}

    int ages() const { return ages_; }
    int years() const { return years_; }
    bool empty() const { return values_.empty(); }

    double operator()(int age, int year) const { return values_[offset(age, year)]; }
    double& operator()(int age, int year) { return values_[offset(age, year)]; }

    std::span<const double> values() const { return values_; }
    std::span<double> values() { return values_; }

    bool operator==(const Grid& other) const {
        return ages_ == other.ages_ && sameNumbers(values_, other.values_);
    }

private:
    std::size_t offset(int age, int year) const {
        return static_cast<std::size_t>(year) * ages_ + age;
    }

    int ages_ = 0;
    int years_ = 0;
    std::vector<double> values_;
};

} // namespace graunt

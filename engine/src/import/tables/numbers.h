#pragma once

#include <graunt/import.h>

#include <array>
#include <optional>
#include <string_view>

namespace graunt {

/// A number as some locale writes it.
struct WrittenNumber {
    double value = 0;
    /// Unknown for a plain whole number.
    DecimalMark mark = DecimalMark::Unknown;
    /// As in 1.234: the value holds if `mark` is the decimal mark, and is 1,000 times that if not.
    bool unsure = false;
};

/// Either decimal mark, and thousands separated by the other, a space or an apostrophe.
std::optional<WrittenNumber> parseWrittenNumber(std::string_view cell);

/// Finds a table's decimal mark from all its numbers.
class DecimalEvidence {
public:
    void add(const WrittenNumber& number, std::string_view cell, int line);

    /// Unknown if no number has a mark. `stated` is the user's word on this table, and `fallback`
    /// is for where the numbers do not tell. Throws InputError or AmbiguousInput.
    DecimalMark settle(DecimalMark stated, DecimalMark fallback, char delimiter,
                       std::string_view name, std::vector<std::string>& notices) const;

private:
    struct Sightings {
        int count = 0;
        int line = 0;
        std::string cell;
    };

    DecimalMark proven(std::string_view name) const;

    /// Indexed by DecimalMark.
    std::array<Sightings, 3> sure_;
    std::array<Sightings, 3> unsure_;
    double largestPlain_ = -1;
};

} // namespace graunt

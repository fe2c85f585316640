#pragma once

#include "import/tables/labels.h"

#include <graunt/import.h>

// The vocabulary of column names.

namespace graunt {

/// What a name such as "Female", "mx" or "deaths_male" says of its numbers.
struct Quantity {
    Statistic statistic = Statistic::Unknown;
    std::optional<Sex> sex;
    /// It may count people at any time of the year.
    bool isPopulation = false;
};

/// Empty unless every word of the name is one that such names have.
std::optional<Quantity> parseQuantity(std::string_view name);

enum class Role : std::uint8_t {
    Ignored,
    Year,
    Age,
    Sex,
    Population,
    /// Names the quantity of its row.
    Measure,
    /// The cohort, or which of the two Lexis triangles.
    Triangle,
    /// TRUE in the row of the open age.
    OpenFlag,
    Value
};

struct Column {
    std::string name;
    Role role = Role::Ignored;
    /// What the name fixes for a Value column. A matrix's columns each have a year or an age.
    Quantity quantity;
    std::optional<Label> year;
    std::optional<Label> age;
};

/// Without a closing "*", "(2)" or "(p)".
std::string_view withoutFootnote(std::string_view name);
/// In lower case, without separators.
std::string plainName(std::string_view name);

struct KeyName {
    Role role = Role::Ignored;
    /// Of several columns that could have the role, the one of the lowest rank does.
    int rank = 0;
};

std::optional<KeyName> parseKeyName(std::string_view name);
/// From a plain name, what a table with this column holds, if that is not for Graunt: "births".
std::string_view otherContentsOfColumn(std::string_view plain);

/// A name that gives the column the same meaning again; empty if it is ignored.
std::string standardName(const Column& column);

} // namespace graunt

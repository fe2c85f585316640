#pragma once

#include "import/tables/rows.h"

namespace graunt {

/// Why something cannot be read, kept until it is known whether that matters.
struct Problem {
    enum class Kind : std::uint8_t {
        None,
        /// It is no table of mortality, and in a folder it needs no mention.
        Foreign,
        Broken,
        /// The user can settle it.
        Ambiguous
    };

    Kind kind = Kind::None;
    std::string message;

    explicit operator bool() const { return kind != Kind::None; }
    /// As InputError or AmbiguousInput.
    [[noreturn]] void raise() const;
    /// Throws the error again if it is one that ends the whole import.
    static Problem of(const InputError& error);
};

/// What the first lines of a document, its names and the user say about it.
struct Entry : TableSource {
    /// For the rows and columns that do not name their own.
    std::optional<Sex> sex;
    Population population;
    /// The population is more than what is left of a file's name.
    bool populationIsStated = false;
    /// It was found in a name among other words, which may make it a part of that population.
    bool populationIsLoose = false;
    std::string distinguishingName;
    bool hasTitle = false;
    bool hasPeriods = false;
    int coarseness = 0;

    bool leftOut = false;
    /// It was not asked for, but lies beside a file that was.
    bool isNeighbour = false;
    Problem problem;
    std::vector<std::string> assumptions;

    bool isUsable() const { return !problem && !leftOut; }
    bool lacksStatistic() const {
        return statistic == Statistic::Unknown && !layout.columns.giveStatistic();
    }
};

/// Reads the document's first lines. `given` is what its source was said to hold. The statistic
/// may be left unknown, for a partner to settle. Throws only LimitExceeded.
Entry recognise(const DataFile& document, ByteStream& stream, Statistic given,
                const ImportRequest& request, const ImportBudget& budget);

/// For a document that could not be opened.
Entry unreadable(const DataFile& document, const InputError& error);

} // namespace graunt

#pragma once

#include <graunt/import.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graunt {

/// What a title or a name says about a table.
struct Identity {
    Statistic statistic = Statistic::Unknown;
    std::optional<Sex> sex;
    /// Only one that a title names, or that the HMD has.
    std::optional<Population> population;
    /// Set where it is something that Graunt does not read: "births".
    std::string otherContents;
    /// Its years may be years of birth, unless a column has those.
    bool mentionsCohorts = false;
    /// As in "period 1x5".
    bool hasPeriods = false;
};

/// From the lines above the column names.
Identity identifyByTitle(std::string_view title);
/// The date after "Last modified:", as it is written; empty if there is none.
std::string revisionIn(std::string_view title);
/// From a name such as SWE.Deaths_1x1.txt, and failing that from the names around it.
Identity identifyByNames(const std::vector<std::string>& names);

/// Numbers aside, as in "SWE deaths (2)" but not in "USA Texas deaths".
bool namesOnlyItsPopulation(const std::vector<std::string>& names);

/// What is left of the first of the names that has more than a statistic, a sex and a grouping.
/// The files of one population share it.
std::string distinguishingName(const std::vector<std::string>& names);

/// "deaths", "death rates".
std::string_view toString(Statistic statistic);

/// Which files to download.
std::string_view whatToOpen();
/// "NAME holds CONTENTS", and which files to open instead.
std::string wrongContentsMessage(std::string_view name, std::string_view contents);

} // namespace graunt

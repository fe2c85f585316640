#pragma once

#include <graunt/import.h>

#include <optional>
#include <string>
#include <string_view>

namespace graunt {

/// What a title or a file's name says about the file.
struct Identity {
    Statistic statistic = Statistic::Unknown;
    std::optional<Population> population;
    /// Set where it is something that Graunt does not read: "death rates".
    std::string otherContents;
};

/// From the lines above the column names.
Identity identifyByTitle(std::string_view title);
/// From a name such as SWE.Deaths_1x1.txt or expSweHMD.txt.
Identity identifyByName(std::string_view fileName);

/// The name without its extension and the word for its statistic. A pair's two files share it.
std::string pairingKey(std::string_view fileName);

/// "deaths" or "exposures".
std::string_view toString(Statistic statistic);

} // namespace graunt

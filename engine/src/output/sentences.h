#pragma once

#include <graunt/data.h>

#include <functional>
#include <string>

// The phrases that headlines share.

namespace graunt {

/// "females", "males" or "both sexes".
std::string peopleOfSex(Sex sex);
/// "females in Denmark", or "both sexes in Denmark".
std::string nameInSentence(const Series& series);
/// "Life expectancy at birth", or "Life expectancy at age 65".
std::string expectancyAt(int age);
/// "2012", or "2010-2014" for a period of several years.
std::string periodName(const Axis& years, int index);
/// A sentence for each of the first few series, and one that counts the rest.
std::string sentencesFor(std::size_t series,
                         const std::function<std::string(std::size_t)>& sentence);

} // namespace graunt

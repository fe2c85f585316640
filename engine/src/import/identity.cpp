#include "import/identity.h"

#include <fmt/format.h>

namespace graunt {

std::string_view toString(Statistic statistic) {
    switch (statistic) {
    case Statistic::Deaths:
        return "deaths";
    case Statistic::Exposures:
        return "exposures";
    case Statistic::Rates:
        return "death rates";
    case Statistic::PopulationCounts:
        return "1 January population counts";
    case Statistic::Unknown:
        break;
    }
    return "numbers";
}

std::string_view whatToOpen() {
    return "Graunt needs period deaths and exposures by age and year: download Deaths_1x1.txt and "
           "Exposures_1x1.txt from the Human Mortality Database.";
}

std::string wrongContentsMessage(std::string_view name, std::string_view contents) {
    return fmt::format("{} holds {}. {}", name, contents, whatToOpen());
}

} // namespace graunt

#include "output/sentences.h"

#include <fmt/format.h>

#include <array>

namespace graunt {

std::string peopleOfSex(Sex sex) {
    constexpr std::array people{"females", "males", "both sexes"};
    return people.at(static_cast<std::size_t>(sex));
}

std::string nameInSentence(const Series& series) {
    return fmt::format("{} in {}", peopleOfSex(series.sex), series.population.name);
}

std::string expectancyAt(int age) {
    return age == 0 ? "Life expectancy at birth" : fmt::format("Life expectancy at age {}", age);
}

std::string periodName(const Axis& years, int index) {
    const int last = index + 1 < years.size() ? years[index + 1] - 1 : years.range().last;
    return toString(Range{years[index], last});
}

std::string sentencesFor(std::size_t series,
                         const std::function<std::string(std::size_t)>& sentence) {
    constexpr std::size_t mostSentences = 3;
    const std::size_t told = series > mostSentences ? mostSentences - 1 : series;
    std::string text;
    for (std::size_t index = 0; index < told; ++index) {
        text += (index == 0 ? "" : " ") + sentence(index);
    }
    if (told < series) {
        text += fmt::format(" The tables have {} more series.", series - told);
    }
    return text;
}

} // namespace graunt

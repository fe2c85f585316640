#include "import/count_table.h"
#include "import/file_pairs.h"
#include "import/pair.h"
#include "import/sample_text.h"
#include "import/text_file.h"
#include "text.h"

#include <graunt/error.h>
#include <graunt/import.h>

#include <fmt/format.h>

namespace graunt {
namespace {

CountTable readFile(const std::filesystem::path& path) {
    const std::string name = toUtf8(path.filename());
    return readCountTable(decodeText(readBytes(path), name), name);
}

void add(const Dataset& pair, Dataset& data) {
    const Series& added = *pair.series.front();
    for (const auto& earlier : data.series) {
        if (earlier->population.code == added.population.code) {
            throw InputError(fmt::format("{} is given twice: in {}, and in {}. Open one pair.",
                                         added.population.name, earlier->source, added.source));
        }
    }
    data.series.insert(data.series.end(), pair.series.begin(), pair.series.end());
    data.notices.insert(data.notices.end(), pair.notices.begin(), pair.notices.end());
}

} // namespace

Dataset importFiles(const std::vector<Source>& sources, const std::stop_token& stop) {
    Dataset data;
    const std::vector<FilePair> pairs = findPairs(sources, data.notices, stop);
    for (const FilePair& files : pairs) {
        if (stop.stop_requested()) {
            break;
        }
        Dataset pair;
        try {
            const CountTable deaths = readFile(files.deaths);
            pair = joinPair(deaths, readFile(files.exposures));
        } catch (const InputError& error) {
            const bool nothingElse = data.series.empty() && &files == &pairs.back();
            if (!files.optional || nothingElse) {
                throw;
            }
            data.notices.push_back(fmt::format("{} That pair was passed over.", error.what()));
            continue;
        }
        add(pair, data);
    }
    return stop.stop_requested() ? Dataset{} : data;
}

Dataset sampleData() {
    Dataset data = joinPair(readCountTable(sampleDeathsText(), "the sample's deaths"),
                            readCountTable(sampleExposuresText(), "the sample's exposures"));
    for (auto& series : data.series) {
        Series credited = *series;
        credited.source = "Statistics Denmark, through the Epi package for R";
        series = std::make_shared<const Series>(std::move(credited));
    }
    return data;
}

} // namespace graunt

#include "import/count_table.h"
#include "import/file_pairs.h"
#include "import/pair.h"
#include "import/sample_text.h"
#include "import/text_file.h"
#include "text.h"

#include <graunt/import.h>

namespace graunt {
namespace {

CountTable readFile(const std::filesystem::path& path) {
    const std::string name = toUtf8(path.filename());
    return readCountTable(decodeText(readBytes(path), name), name);
}

} // namespace

Dataset importFiles(const std::vector<Source>& sources, const std::stop_token& stop) {
    Dataset data;
    for (const FilePair& pair : findPairs(sources, data.notices, stop)) {
        if (stop.stop_requested()) {
            break;
        }
        const CountTable deaths = readFile(pair.deaths);
        addPair(deaths, readFile(pair.exposures), data);
    }
    return stop.stop_requested() ? Dataset{} : data;
}

Dataset sampleData() {
    Dataset data;
    addPair(readCountTable(sampleDeathsText(), "the sample's deaths"),
            readCountTable(sampleExposuresText(), "the sample's exposures"), data);
    for (auto& series : data.series) {
        Series credited = *series;
        credited.source = "Statistics Denmark, through the Epi package for R";
        series = std::make_shared<const Series>(std::move(credited));
    }
    return data;
}

} // namespace graunt

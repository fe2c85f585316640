#include "import/assembly.h"
#include "import/sample_text.h"

#include <graunt/import.h>

namespace graunt {

Dataset importData(const ImportRequest& request, const std::stop_token& stop) {
    try {
        ImportBudget budget(stop);
        Catalogue catalogue(request, budget);
        Dataset data = assemble(catalogue, request, budget);
        budget.throwIfStopped();
        return data;
    } catch (const ImportStopped&) {
        return {};
    }
}

Dataset importFiles(const std::vector<Source>& sources, const std::stop_token& stop) {
    return importData({.sources = sources, .preferPlainPairs = true}, stop);
}

Dataset sampleData() {
    const auto documentOf = [](const std::string& name, std::string_view text) {
        return DataFile{
            .id = name, .name = name, .names = {name}, .open = [text] { return openMemory(text); }};
    };
    const ImportRequest request;
    ImportBudget budget;
    Catalogue catalogue({documentOf("the sample's deaths", sampleDeathsText()),
                         documentOf("the sample's exposures", sampleExposuresText())},
                        request, budget);
    Dataset data = assemble(catalogue, request, budget);
    for (auto& series : data.series) {
        Series credited = *series;
        credited.source = "Statistics Denmark, through the Epi package for R";
        series = std::make_shared<const Series>(std::move(credited));
    }
    return data;
}

} // namespace graunt

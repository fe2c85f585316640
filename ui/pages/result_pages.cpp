#include "pages/result_pages.h"

#include "text/manual.h"

namespace graunt::ui {

ViewSettings viewOf(const ResultPages& pages, const Options& wanted) {
    Controls all;
    for (const Page& page : pages.pages) {
        all = std::move(all) + page.controls;
    }
    for (const NamedTable& table : pages.tables) {
        all = std::move(all) + table.controls;
    }
    return settingsOf(all, wanted);
}

QString editPrefixOf(const ResultPages& pages, const Page& page) {
    return (pages.variant.isEmpty() ? "" : pages.variant + '/') + page.id + '/';
}

std::vector<NamedTable> declaredTables(const ResultPtr& result) {
    std::vector<NamedTable> tables;
    for (const TableSpec& spec : graunt::tablesOf(*result, tableOptionsFor(*result, {}))) {
        const auto make = [result, name = spec.name](const ViewSettings& view,
                                                     const std::stop_token& stop) {
            return graunt::tableOf(*result, name, tableOptionsFor(*result, view.values),
                                   {.stop = stop});
        };
        tables.push_back(
            {QString::fromStdString(spec.name).replace('_', '-'), declared(spec.title), {}, make});
    }
    return tables;
}

} // namespace graunt::ui

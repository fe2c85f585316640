#include "output/json.h"

#include <graunt/analysis_info.h>

namespace graunt {
namespace {

OrderedJson optionsJson(const std::vector<OptionSpec>& options) {
    OrderedJson all = OrderedJson::array();
    for (const OptionSpec& option : options) {
        all.push_back(describe(option));
    }
    return all;
}

OrderedJson tableJson(const TableSpec& table) {
    constexpr std::array typeNames{"text", "integer", "number"};
    OrderedJson json{{"name", table.name},
                     {"file", table.name + ".csv"},
                     {"title", table.title},
                     {"explanation", table.explanation},
                     {"has_more_columns", table.hasMoreColumns}};
    for (const ColumnSpec& column : table.columns) {
        OrderedJson own{{"name", column.name},
                        {"title", column.title},
                        {"role", column.role == ColumnSpec::Role::Value ? "value" : "dimension"},
                        {"type", typeNames.at(static_cast<std::size_t>(column.type))},
                        {"unit", column.unit}};
        if (column.decimals) {
            own["decimals"] = *column.decimals;
        }
        json["columns"].push_back(own);
    }
    return json;
}

} // namespace

std::string analysesJson() {
    OrderedJson all = OrderedJson::array();
    for (const AnalysisInfo& analysis : analyses()) {
        OrderedJson json{{"id", analysis.id},
                         {"title", analysis.title},
                         {"summary", analysis.summary},
                         {"yields", toString(analysis.product)},
                         {"inputs", OrderedJson::array()},
                         {"options", optionsJson(analysis.options)},
                         {"table_options", optionsJson(analysis.tableOptions)},
                         {"tables", OrderedJson::array()}};
        for (const InputSpec& input : analysis.inputs) {
            json["inputs"].push_back({{"key", input.key},
                                      {"title", input.title},
                                      {"type", toString(input.type)},
                                      {"several", input.several}});
        }
        for (const TableSpec& table : analysis.tables) {
            json["tables"].push_back(tableJson(table));
        }
        if (!analysis.followedBy.empty()) {
            json["followed_by"] = analysis.followedBy;
        }
        all.push_back(json);
    }
    return printed(all);
}

} // namespace graunt

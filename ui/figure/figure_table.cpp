#include "figure/figure_table.h"

#include <cmath>

namespace graunt::ui {
namespace {

std::vector<TableRow> rowsOf(const HeatMap& map) {
    std::vector<TableRow> rows;
    for (int year = 0; year < map.years.size(); ++year) {
        for (int age = 0; age < map.ages.size(); ++age) {
            rows.push_back({map.years[year], map.ages[age], map.values(age, year)});
        }
    }
    return rows;
}

std::vector<TableRow> rowsOf(const std::vector<Curve>& curves) {
    std::vector<TableRow> rows;
    for (const Curve& curve : curves) {
        const bool isBand = curve.mark == Mark::Band;
        for (std::size_t i = 0; i < curve.x.size(); ++i) {
            if (!std::isnan(curve.y[i])) {
                rows.push_back({curve.series.toStdString(), curve.kind.toStdString(), curve.x[i],
                                isBand ? missing : curve.y[i], isBand ? curve.y[i] : missing,
                                isBand ? curve.upper[i] : missing});
            }
        }
    }
    return rows;
}

} // namespace

Table tableOf(const Figure& figure) {
    using Columns = std::vector<std::string>;
    Columns columns = figure.heatMap
                          ? Columns{figure.x.key, figure.y.key, figure.heatMap->scale.key}
                          : Columns{"series", "kind", figure.x.key, figure.y.key, "lower", "upper"};
    std::vector<TableRow> rows = figure.heatMap ? rowsOf(*figure.heatMap) : rowsOf(figure.curves);
    if (!figure.warning.isEmpty()) {
        columns.emplace_back("warning");
        for (TableRow& row : rows) {
            row.emplace_back(figure.warning.toStdString());
        }
    }
    return makeTable(std::move(columns), std::move(rows));
}

} // namespace graunt::ui

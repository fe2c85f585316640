#include "figure/figure_table.h"

#include <algorithm>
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

Table tableOf(const Composite& figure) {
    if (figure.panels.size() == 1) {
        return tableOf(figure.panels.front());
    }
    std::vector<std::string> columns{"panel"};
    std::vector<TableRow> rows;
    for (const Figure& panel : figure.panels) {
        const Table own = tableOf(panel);
        std::vector<std::size_t> places;
        for (const std::string& name : own.columns) {
            places.push_back(std::ranges::find(columns, name) - columns.begin());
            if (places.back() == columns.size()) {
                columns.push_back(name);
            }
        }
        for (std::size_t index = 0; index < own.rowCount; ++index) {
            TableRow& row = rows.emplace_back(columns.size(), missing);
            row[0] = panel.title.toStdString();
            for (std::size_t at = 0; TableCell & cell : own.row(index)) {
                row[places[at++]] = std::move(cell);
            }
        }
    }
    for (TableRow& row : rows) {
        row.resize(columns.size(), missing);
    }
    return makeTable(std::move(columns), std::move(rows));
}

} // namespace graunt::ui

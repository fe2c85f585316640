#include "pages/life_table_page.h"

#include <graunt/error.h>

#include <QObject>

namespace graunt::ui {
namespace {

Table rowsOfLifeTable(LifeTableOfYear chosen, bool abridged) {
    auto& [series, year, table] = chosen;
    if (!table.gap.empty()) {
        throw InputError(QObject::tr("%1 has no life table for %2, because %3.")
                             .arg(QString::fromStdString(series->label()), QString::number(year),
                                  QString::fromStdString(table.gap))
                             .toStdString());
    }
    // Data in age groups say nothing of the single ages within them.
    if (abridged || series->ages.isGrouped()) {
        table = abridge(
            table, (series->ages.isGrouped() ? series->ages : abridgedAges(table.ages)).starts());
    }
    std::vector<TableRow> rows;
    rows.reserve(table.ages.size());
    for (int age = 0; age < table.ages.size(); ++age) {
        rows.push_back({series->population.code, std::string(toString(series->sex)), year,
                        table.ages.isGrouped() || age + 1 == table.ages.size()
                            ? TableCell(table.ages.label(age))
                            : table.ages[age],
                        table.mx[age], table.qx[age], table.ax[age], table.lx[age], table.dx[age],
                        table.Lx[age], table.Tx[age], table.ex[age]});
    }
    std::vector<std::string> names;
    for (const ColumnSpec& column : declaredColumns("lifetable", "life_tables")) {
        names.push_back(column.name);
    }
    return makeTable(std::move(names), std::move(rows));
}

} // namespace

Page lifeTablePage(const Controls& controls,
                   std::function<LifeTableOfYear(const ViewSettings&)> pick) {
    const Controls all =
        controls + Controls{{.key = "abridged",
                             .title = QObject::tr("Age groups"),
                             .explanation = QObject::tr(
                                 "Shows the abridged table, for the ages 0, 1-4, 5-9 and so on."),
                             .defaultValue = false}};
    const auto make = [pick = std::move(pick)](const ViewSettings& view, const std::stop_token&) {
        return rowsOfLifeTable(pick(view), view.get<bool>("abridged"));
    };
    const QString title = QObject::tr("Life table");
    return {.id = "life-table",
            .title = title,
            .controls = all,
            .table = NamedTable{"life-table", title, all, make,
                                declaredColumns("lifetable", "life_tables")}};
}

} // namespace graunt::ui

#include "support/suite.h"

#include <graunt/error.h>
#include <graunt/table_layout.h>

#include <QRandomGenerator>

#include <cmath>

namespace graunt::test {
namespace {

double valueAt(const std::string& sex, int year, int age) {
    return (sex == "male" ? 0.5 : 0) + 1000 * age + year;
}

/// Two sexes, the years 2000-2029 and the ages 0-9.
TableIndex exampleIndex() {
    using Role = ColumnSpec::Role;
    using Type = ColumnSpec::Type;
    std::vector<TableRow> rows;
    for (const std::string sex : {"female", "male"}) {
        for (int cell = 0; cell < 300; ++cell) {
            const int year = 2000 + cell / 10;
            rows.push_back({"DNK", sex, year, cell % 10, valueAt(sex, year, cell % 10),
                            year < 2010 ? missing : -1.0 * cell});
        }
    }
    return {makeTable({"population", "sex", "year", "age", "median", "lower"}, rows),
            {{"population", "Population", Role::Dimension, Type::Text},
             {"sex", "Sex", Role::Dimension, Type::Text},
             {"year", "Year", Role::Dimension, Type::Integer},
             {"age", "Age", Role::Dimension, Type::Integer},
             {"median", "Median"},
             {"lower", "Lower"}}};
}

class TableLayoutTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aFilterTakesListsRangesAndSteps() {
        const ArrangedTable shown =
            exampleIndex().arrange({.filters = {{"sex", "male"},
                                                {"age", "7"},
                                                {"year", "2001, 2005-2020 by 10, 2028-"},
                                                {"absent", "1"}}});
        std::vector<int> years;
        years.reserve(shown.table.rowCount);
        for (std::size_t row = 0; row < shown.table.rowCount; ++row) {
            years.push_back(std::get<int>(shown.table.row(row)[2]));
        }
        QCOMPARE(years, (std::vector{2001, 2005, 2015, 2028, 2029}));
        QCOMPARE(shown.isConstant, (std::vector{true, true, false, true, false, false}));
    }

    void aFilterThatCannotBeReadIsNamed() {
        VERIFY_CONTAINS(
            errorOf<InputError>([] { exampleIndex().arrange({.filters = {{"year", "soon"}}}); }),
            "The filter for 'Year'");
    }

    void everyCellOfAMatrixIsThatOfItsRowAndColumn() {
        const TableIndex index = exampleIndex();
        QRandomGenerator random(1);
        for (int trial = 0; trial < 30; ++trial) {
            const int first = 2000 + random.bounded(25);
            const int count = 1 + random.bounded(5);
            const Table matrix =
                index
                    .arrange({.filters = {{"year", toString(Range{first, first + count - 1})}},
                              .across = "year",
                              .value = "median"})
                    .table;
            QCOMPARE(matrix.rowCount, 20U);
            QCOMPARE(std::ssize(matrix.columns), 3 + count);
            const TableRow row = matrix.row(random.bounded(20));
            const int column = 3 + random.bounded(count);
            QCOMPARE(std::get<double>(row[column]),
                     valueAt(std::get<std::string>(row[1]), std::stoi(matrix.columns[column]),
                             std::get<int>(row[2])));
        }
    }

    void missingValuesAreSortedLastEitherWay() {
        for (const bool descending : {false, true}) {
            const Table sorted =
                exampleIndex().arrange({.sortBy = "lower", .descending = descending}).table;
            QCOMPARE(std::get<double>(sorted.row(0)[5]), descending ? -100 : -299);
            QVERIFY(!std::isnan(std::get<double>(sorted.row(399)[5])) &&
                    std::isnan(std::get<double>(sorted.row(400)[5])));
        }
    }
};

GRAUNT_SUITE(TableLayoutTest);

} // namespace
} // namespace graunt::test

#include "table_layout_test.moc"

#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/error.h>
#include <graunt/import.h>

namespace graunt::test {
namespace {

class SelectionTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void readsRangesAndLists() {
        QVERIFY(parseRange("1952-2011") == (Range{1952, 2011}));
        QVERIFY(parseRange("65") == (Range{65, 65}));
        QVERIFY(parseRange("65+").contains(110));
        QCOMPARE(parseYearList("2020, 1914-1916"), std::vector({1914, 1915, 1916, 2020}));
        QVERIFY(parseYearList("").empty());
        VERIFY_CONTAINS(errorOf<InputError>([] { parseRange("ten"); }), "'ten'");
    }

    void takesTheRightCells() {
        const Dataset sample = sampleData();
        const Dataset part =
            select(sample, {{"denmark"}, {Sex::Male}, Range{60, 69}, Range{1990, 1999}, {1995}});
        QCOMPARE(part.series.size(), 1U);
        const Series& series = *part.series[0];
        QCOMPARE(series.ages, Axis({60, 69}));
        QCOMPARE(series.deaths(2, 3), sample.find("DNK", Sex::Male)->deaths(62, 1993 - 1974));
        QVERIFY(series.hasWeight(0, 4));
        QVERIFY(!series.hasWeight(0, 5));
        QVERIFY(part.notices.empty());
    }

    void cutsToTheDataWithANotice() {
        const Dataset part = select(sampleData(), {.years = Range{1950, 1980}});
        QCOMPARE(part.series[0]->years.label(), "1974-1980");
        VERIFY_CONTAINS(joined(part.notices), "only 1974-1980 are used");
        VERIFY_CONTAINS(joined(select(sampleData(), {.ages = Range{0, 100}}).notices),
                        "only 0-99+");
    }

    void saysWhyItIsEmpty() {
        const auto error = [](const Selection& selection) {
            return errorOf<InputError>([&] { select(sampleData(), selection); });
        };
        VERIFY_CONTAINS(error({.years = Range{1900, 1950}}), "has years 1974-2012, and none in");
        VERIFY_CONTAINS(error({.ages = Range{80, 20}}), "the ages end (20) before they start (80)");
        VERIFY_CONTAINS(error({.populations = {"Mars"}}), "They have: DNK (Denmark)");
        VERIFY_CONTAINS(errorOf<InputError>([] {
                            analyseSample("lee-carter", {.years = Range{2000, 2001},
                                                         .excludedYears = {2000, 2001}});
                        }),
                        "The selection is empty");
    }

    void suggestsRecentYearsAndReliableAges() {
        const Selection suggested =
            suggestSelection(makeSeries({0, 110}, {1751, 2021}, 1, [](int, int) { return 0; }));
        QCOMPARE(suggested.ages, std::optional(Range{0, 100}));
        QCOMPARE(suggested.years, std::optional(Range{1962, 2021}));
    }
};

GRAUNT_SUITE(SelectionTest);

} // namespace
} // namespace graunt::test

#include "selection_test.moc"

#include "base/strings.h"
#include "pages/data_figures.h"
#include "pages/figure_parts.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

/// The tables of each series, one below the other. Two populations may have one code.
Table stacked(const Overlay& overlay, const std::function<Table(const ExploredSeries&)>& tableOf) {
    std::vector<Table> parts;
    Table all;
    for (int index = 0; index < overlay.size(); ++index) {
        if (Table part = tableOf(overlay.explored(index)); part.rowCount > 0) {
            all.columns = part.columns;
            all.rowCount += part.rowCount;
            parts.push_back(std::move(part));
        }
    }
    all.row = [parts = std::move(parts)](std::size_t row) {
        auto part = parts.begin();
        for (; row >= part->rowCount; ++part) {
            row -= part->rowCount;
        }
        return part->row(row);
    };
    return all;
}

NamedTable overlaidLifeTables(const std::shared_ptr<const Overlay>& overlay, const char* id,
                              const QString& title, bool abridged) {
    const auto tableOf = [abridged](const ExploredSeries& one) {
        std::vector<std::string> gaps;
        return whyNoLifeTable(*one.series)
                   ? Table{}
                   : periodLifeTablesTable(
                         one.data,
                         {{.sexes = {one.series->sex}, .years = one.series->years.range()},
                          abridged},
                         gaps);
    };
    return {id, title, {}, [=](const auto&...) { return stacked(*overlay, tableOf); }};
}

/// It reaches over all the series, and starts at the last year that the first shares with them.
Control yearOfOverlay(const Overlay& overlay) {
    const Range own = overlay.series(0).years.range();
    Range all = own;
    int initial = own.last;
    for (int index = 0; index < overlay.size(); ++index) {
        const Range years = overlay.series(index).years.range();
        all = {std::min(all.first, years.first), std::max(all.last, years.last)};
        initial = own.contains(years.last) ? std::min(initial, years.last) : initial;
    }
    return yearControl(all, initial);
}

Notices withGaps(Notices notices, const Overlay& overlay) {
    for (int index = 0; index < overlay.size(); ++index) {
        addNotices(notices, lifeTableLimits(overlay.series(index), overlay.lifeTables(index)));
    }
    return notices;
}

} // namespace

ResultPages pagesOf(std::vector<ExploredSeries> explored, const Notices& notices) {
    const auto overlay = std::make_shared<const Overlay>(std::move(explored));
    const auto page = [&](const char* id, const QString& title, const Controls& controls,
                          auto make) {
        return Page{id, title, controls,
                    [overlay, make](const ViewSettings& view) { return make(*overlay, view); }};
    };
    const Series& first = overlay->series(0);
    const Control year = yearOfOverlay(*overlay);
    ResultPages pages{
        .name = slugOf(overlay->size() == 1 ? overlay->label(0)
                                            : overlay->explored(0).population + " overlay"),
        .summary = overlay->subject(),
        .notices = withGaps(notices, *overlay),
        .pages = {page("rates", QObject::tr("Rates"), {year, agesControl(first.ages)},
                       observedRateFigures),
                  page("lexis-surfaces", QObject::tr("Lexis surfaces"), {}, lexisFigures),
                  page("improvement", QObject::tr("Improvement"), {}, improvementFigures)},
        .tables = {
            {"data", QObject::tr("Deaths, exposures and rates"), {}, [overlay](const auto&...) {
                 return stacked(*overlay,
                                [](const auto& one) { return dataTable({{one.series}}); });
             }}}};
    pages.variant =
        overlay->size() == 1 ? QString::fromStdString(std::string(toString(first.sex))) : "overlay";
    bool anyLifeTable = false;
    for (int index = 0; index < overlay->size(); ++index) {
        anyLifeTable |= !overlay->lifeTables(index).empty();
    }
    if (anyLifeTable) {
        pages.pages.push_back(
            page("life-tables", QObject::tr("Life tables"),
                 {year, lifeAgeControl(lifeTableAges(first.ages).value_or(first.ages).range())},
                 observedLifeFigures));
        pages.tables.push_back(
            overlaidLifeTables(overlay, "life-tables", QObject::tr("Life tables"), false));
        pages.tables.push_back(overlaidLifeTables(overlay, "abridged-life-tables",
                                                  QObject::tr("Abridged life tables"), true));
    }
    return pages;
}

} // namespace graunt::ui

#include "base/strings.h"
#include "pages/result_pages.h"

#include <QCoreApplication>

#include <algorithm>
#include <set>

namespace graunt::ui {
namespace {

std::vector<int> agesAmong(const Axis& available, const std::vector<int>& wanted) {
    constexpr int spread = 4;
    std::set<int> ages(wanted.begin(), wanted.end());
    std::erase_if(ages, [&](int age) { return !available.indexOf(age); });
    for (int i = 0, count = ages.empty() && available.size() > 0 ? spread : 0; i < count; ++i) {
        ages.insert(available[(available.size() - 1) * i / (spread - 1)]);
    }
    return {ages.begin(), ages.end()};
}

} // namespace

QString Page::title() const {
    return QCoreApplication::translate("Page", name);
}

ViewSettings viewOf(const ResultPages& pages, const ViewChoice& wanted) {
    const auto lifeAge = [&](int age) {
        return std::clamp(age, pages.lifeAges.first, pages.lifeAges.last);
    };
    const auto metric = std::ranges::find(pages.metrics, wanted.metric,
                                          [](int index) { return metrics().at(index).key; });
    const auto reference = pages.modelSpecs.indexOf(QString::fromStdString(wanted.reference));
    const QString quantity = QString::fromStdString(wanted.quantity);
    ViewSettings view{
        .year =
            wanted.year && pages.years.contains(*wanted.year) ? *wanted.year : pages.initialYear,
        .ages = agesAmong(pages.ages, wanted.ages),
        .bands = wanted.bands,
        .lifeAge = lifeAge(wanted.lifeAge),
        .annuityAge = lifeAge(wanted.annuityAge),
        .basis = wanted.basis,
        .interest = wanted.interest,
        .scores = {.reference = reference < 0 ? std::nullopt : std::optional<int>(reference),
                   .quartiles = wanted.quartiles},
        .logScale = wanted.logScale,
        .quantity = pages.quantities.contains(quantity) ? quantity : QString()};
    if (!pages.metrics.empty()) {
        view.scores.metric = metric == pages.metrics.end() ? pages.metrics.front() : *metric;
    }
    std::ranges::sort(view.bands.levels);
    return view;
}

QString editPrefixOf(const ResultPages& pages, const Page& page) {
    return (pages.variant.isEmpty() ? "" : pages.variant + '/') + slugOf(page.name) + '/';
}

} // namespace graunt::ui

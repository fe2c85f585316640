#include "base/strings.h"
#include "pages/chain_figures.h"
#include "pages/figure_parts.h"
#include "pages/fit_description.h"
#include "pages/fit_tables.h"
#include "pages/layer_figures.h"
#include "pages/life_figures.h"
#include "pages/mixture_figures.h"
#include "pages/rate_figures.h"
#include "pages/residual_figures.h"
#include "pages/result_pages.h"
#include "pages/term_figures.h"
#include "pages/together_figures.h"
#include "pages/truth_figures.h"

#include <QObject>

#include <algorithm>

namespace graunt::ui {
namespace {

/// One series of some results, as the controls stand.
struct Shown {
    const Results& results;
    int series;
    const ViewSettings& view;
    /// Null if the fit has no life table.
    LifeFigures* life;

    const SeriesFit& fit() const { return results.fit.series.at(series); }
    RateFigures rates() const { return {results, series, view}; }
};

using Figures = std::vector<Figure>;

Figures factors(const Shown& shown) {
    return termFigures(shown.fit(), *shown.results.forecasts.at(shown.series),
                       shown.view.bands.levels);
}

Figures overview(const Shown& shown) {
    Figures figures{shown.rates().fan(), shown.rates().byAge(shown.view.year)};
    if (shown.life != nullptr) {
        figures.push_back(shown.life->expectancyAtFirstAge());
    }
    const Figures terms = factors(shown);
    for (const IndexKind kind : {IndexKind::Year, IndexKind::Age, IndexKind::Horizon}) {
        const auto first = std::ranges::find(terms, indexAxis(kind).key,
                                             [](const Figure& figure) { return figure.x.key; });
        if (first != terms.end() && figures.size() < 4) {
            figures.push_back(*first);
        }
    }
    return figures;
}

Figures goodnessOfFit(const Shown& shown) {
    Figures figures{shown.rates().byAge(shown.view.year), shown.rates().fitByYear(),
                    shown.rates().surface()};
    std::ranges::move(traceFigures(shown.fit().traces), std::back_inserter(figures));
    return figures;
}

Figures forecasts(const Shown& shown) {
    Figures figures{shown.rates().fan(),
                    shown.rates().byAge(estimatedYears(shown.results, shown.series).back())};
    for (const int age : shown.view.ages) {
        figures.push_back(shown.rates().fanAt(age));
    }
    return figures;
}

Figures residuals(const Shown& shown) {
    return residualFigures(shown.fit());
}

Figures lifeTables(const Shown& shown) {
    const int age = shown.view.lifeAge;
    Figure lastDeaths = shown.life->byAge(
        LifeMeasure::AgeAtDeath, {age, estimatedYears(shown.results, shown.series).back()});
    lastDeaths.id += "-last";
    return {shown.life->byYear(LifeMeasure::Expectancy, age),
            shown.life->byAge(LifeMeasure::AgeAtDeath, {age, shown.view.year}),
            shown.life->byYear(LifeMeasure::Disparity, age), lastDeaths};
}

Figures annuities(const Shown& shown) {
    const int age = shown.view.annuityAge;
    return {shown.life->byYear(LifeMeasure::Annuity, age),
            shown.life->byAge(LifeMeasure::Annuity, {age, shown.view.year})};
}

Figures layers(const Shown& shown) {
    return layerFigures(shown.fit());
}

Figures chains(const Shown& shown) {
    return chainFigures(*shown.fit().posterior, shown.view);
}

Figures captioned(Figures figures, const Shown& shown) {
    for (Figure& figure : figures) {
        figure.subject = subjectOf(shown.results.fit, shown.series);
        if (shown.fit().termination != Termination::Converged) {
            figure.warning = QObject::tr("The fit did not converge.");
        }
    }
    return figures;
}

/// `cache` is null if the fit has no life table.
Page pageOf(const char* title, Controls controls, const std::function<Figures(const Shown&)>& make,
            const std::shared_ptr<const Results>& results, int series,
            const std::shared_ptr<LifeCache>& cache) {
    const auto draw = [=, years = estimatedYears(*results, series)](ViewSettings view) {
        // The slider also stops inside a period of several years.
        view.year = *std::prev(std::upper_bound(years.begin() + 1, years.end(), view.year));
        std::optional<LifeFigures> life;
        if (cache) {
            life.emplace(*cache, view);
        }
        const Shown shown{*results, series, view, life ? &*life : nullptr};
        return captioned(make(shown), shown);
    };
    if (!cache) {
        return {title, controls, draw};
    }
    return {title, controls, draw, [cache] { return cache->takePending(); }};
}

using Caches = std::vector<std::shared_ptr<LifeCache>>;

/// None unless every series has a life table.
Caches cachesOf(const std::shared_ptr<const Results>& results) {
    Caches caches;
    for (int series = 0; series < std::ssize(results->fit.series); ++series) {
        if (!lifeTableAges(results->fit.series[series].data->ages)) {
            return {};
        }
        caches.push_back(std::make_shared<LifeCache>(results, series));
    }
    return caches;
}

Page togetherPage(const char* title, Controls controls, Figures (TogetherFigures::*make)() const,
                  const std::shared_ptr<const Results>& results, const Caches& caches) {
    const auto draw = [=](const ViewSettings& view) {
        Figures figures = (TogetherFigures(*results, view, caches).*make)();
        for (Figure& figure : figures) {
            figure.subject = subjectOf(results->fit);
            if (!results->fit.converged()) {
                figure.warning = QObject::tr("Not every series converged.");
            }
        }
        return figures;
    };
    const auto pending = [caches]() -> Preparation {
        std::vector<Preparation> all(caches.size());
        std::ranges::transform(caches, all.begin(), &LifeCache::takePending);
        std::erase(all, nullptr);
        const auto runAll = [all](const std::stop_token& stop) {
            std::ranges::for_each(all, [&](const Preparation& one) { one(stop); });
        };
        return all.empty() ? Preparation() : runAll;
    };
    return {title, controls | Control::Bands, draw, pending};
}

/// The pages that show all the series at once, after the overview.
void addTogetherPages(const std::shared_ptr<const Results>& results, std::vector<Page>& pages) {
    const Caches caches = cachesOf(results);
    const bool isSeveral = results->fit.series.size() > 1;
    const bool isComparing = modelInfo(results->fit.model.id).comparesSeries;
    auto place = pages.begin();
    const auto add = [&](const char* title, Controls controls, auto make) {
        place = pages.insert(place + 1, togetherPage(title, controls, make, results, caches));
    };
    if (isSeveral) {
        const Controls life = caches.empty() || isComparing ? Controls() : Control::LifeAge;
        add(QT_TRANSLATE_NOOP("Page", "Together"), life | Control::Ages,
            isComparing ? &TogetherFigures::termsAndRates : &TogetherFigures::overview);
    }
    if (isComparing && !caches.empty()) {
        add(QT_TRANSLATE_NOOP("Page", "Expectancy"), Control::Ages, &TogetherFigures::expectancies);
    }
}

} // namespace

ResultPages pagesOf(const Progress& preview) {
    if (!preview.mode) {
        const auto draw = [traces = preview.traces](const ViewSettings&) {
            return traceFigures(*traces);
        };
        return {.name = "training", .pages = {{QT_TRANSLATE_NOOP("Page", "Training"), {}, draw}}};
    }
    const Range years = preview.mode->years.range();
    const auto draw = [mixture = MixtureFigures(preview.mode)](const ViewSettings& view) {
        Figure figure = mixture.at(view);
        figure.note += ' ' + QObject::tr("This is the mode; the chains are still running.");
        return Figures{figure};
    };
    const Axis ages({0, preview.mode->observed.ages() - 1}, true);
    return {
        .name = "mode",
        .ages = ages,
        .lifeAges = ages.range(),
        .years = years,
        .initialYear = years.last,
        .pages = {{QT_TRANSLATE_NOOP("Page", "Mixture"), Control::Year | Control::LogScale, draw}}};
}

ResultPages pagesOf(const std::shared_ptr<const Results>& results, int series,
                    const std::shared_ptr<const KnownTruth>& truth) {
    const Series& data = *results->fit.series.at(series).data;
    const auto lifeAges = lifeTableAges(data.ages);
    const auto cache = lifeAges ? std::make_shared<LifeCache>(results, series) : nullptr;
    const auto page = [&](const char* title, Controls controls, const auto& make) {
        return pageOf(title, controls, make, results, series, cache);
    };
    const Controls noise = data.hasCounts() ? Control::PoissonNoise : Controls();
    const Controls fanControls = noise | Control::Ages | Control::Bands;
    const Controls lifeControls = Control::Year | Control::Basis | Control::Bands;
    ResultPages pages{
        .name = slugOf(QString::fromStdString(data.label() + ' ' + results->fit.model.id)),
        .summary = summaryOf(results->fit, series),
        .warnings = warningsFor(*results, series) + toStringList(lifeTableNotices(data, {})),
        .ages = data.ages,
        .lifeAges = lifeAges.value_or(data.ages).range(),
        .years = {data.years[0], estimatedYears(*results, series).back()},
        .initialYear = data.years.range().last,
        .pages = {page(QT_TRANSLATE_NOOP("Page", "Overview"), fanControls | Control::Year,
                       overview),
                  page(QT_TRANSLATE_NOOP("Page", "Factors"), Control::Bands, factors),
                  page(QT_TRANSLATE_NOOP("Page", "Fit"), fanControls | Control::Year,
                       goodnessOfFit),
                  page(QT_TRANSLATE_NOOP("Page", "Forecast"), fanControls, forecasts)},
        .tables = tablesOf(results, series)};
    if (cache) {
        pages.pages.push_back(page(QT_TRANSLATE_NOOP("Page", "Life tables"),
                                   lifeControls | Control::LifeAge, lifeTables));
        pages.pages.push_back(page(QT_TRANSLATE_NOOP("Page", "Annuities"),
                                   lifeControls | Control::AnnuityAge | Control::Interest,
                                   annuities));
    } else {
        pages.summary += ' ' + QObject::tr("· no life table, as the ages stop short of 60");
    }
    if (data.hasCounts()) {
        pages.pages.push_back(page(QT_TRANSLATE_NOOP("Page", "Residuals"), {}, residuals));
    }
    if (!results->fit.series[series].layers.empty()) {
        pages.pages.insert(pages.pages.begin() + 1,
                           page(QT_TRANSLATE_NOOP("Page", "Layers"), {}, layers));
    }
    addTogetherPages(results, pages.pages);
    if (const auto& posterior = results->fit.series[series].posterior) {
        pages.pages.push_back(
            page(QT_TRANSLATE_NOOP("Page", "Chains"), Control::Year | Control::Quantity, chains));
        pages.quantities = quantityNames(*posterior);
    }
    if (results->fit.series[series].mixture) {
        const auto mixture = [figures = MixtureFigures(results, series)](const Shown& shown) {
            return Figures{figures.at(shown.view)};
        };
        pages.pages.insert(pages.pages.begin(),
                           page(QT_TRANSLATE_NOOP("Page", "Mixture"),
                                Control::Year | Control::Bands | Control::LogScale, mixture));
    }
    if (truth) {
        const auto againstTruth = [truth](const Shown& shown) {
            return truthFigures(shown.results, shown.series, *truth, shown.view);
        };
        pages.pages.insert(pages.pages.begin(), page(QT_TRANSLATE_NOOP("Page", "Truth"),
                                                     Control::Year | Control::Ages, againstTruth));
    }
    if (results->fit.series.size() > 1) {
        pages.variant = QString::fromStdString(data.label());
        pages.series = series;
        for (const SeriesFit& one : results->fit.series) {
            pages.seriesNames.append(QString::fromStdString(one.data->label()));
        }
    }
    return pages;
}

} // namespace graunt::ui

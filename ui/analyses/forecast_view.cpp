#include "analyses/view.h"
#include "base/strings.h"
#include "pages/fit_description.h"
#include "report/report_tables.h"
#include "text/manual.h"

#include <algorithm>

namespace graunt::ui {
namespace {

/// Null unless the series is simulated, under whatever name it now goes.
std::shared_ptr<const KnownTruth> truthOf(const Result& result, const Series& series) {
    for (const ResultPtr& source : sourcesOf(result)) {
        const DataHandle loaded = source->as<LoadedData>();
        const Series& drawn = *loaded->data.series.at(0);
        if (loaded->truth && series.source == drawn.source && series.deaths == drawn.deaths) {
            return loaded->truth;
        }
    }
    return nullptr;
}

void addForecastTables(Report& report, const Results& results, int series, const Options& view,
                       const Pace& pace) {
    const Series& data = *results.fit.series[series].data;
    report.addHeading(3, QObject::tr("Forecast: %1").arg(QString::fromStdString(data.label())));
    Table expectancies;
    pace.await([&](const std::stop_token& stop) {
        expectancies = expectancyForecastTable(results, series, stop);
    });
    if (expectancies.rowCount > 0) {
        report.addHeading(4, QObject::tr("Period life expectancy in years: median (95% band)"));
        report.addTable(expectancies);
        report.addParagraph(QString::fromStdString(closureOf(data.ages, true)));
    }
    const ViewSettings settings = settingsOf({agesControl(data.ages), noiseControl()}, view);
    const bool noise = settings.bands.poissonNoise && data.hasCounts();
    report.addHeading(
        4, noise
               ? QObject::tr("Deaths per 1,000 person-years: median (95% band with Poisson noise)")
               : QObject::tr("Deaths per 1,000 person-years: median (95% band)"));
    const std::vector<int>& ages = settings.ages;
    constexpr std::size_t agesAcross = 4;
    for (std::size_t first = 0; first < ages.size(); first += agesAcross) {
        const auto some = std::span(ages).subspan(first, std::min(agesAcross, ages.size() - first));
        report.addTable(rateForecastTable(results, series, {some.begin(), some.end()}, noise));
    }
}

class FitView : public AnalysisView {
public:
    QString title(const Result& plan) const override {
        return declared(modelInfo(modelOf(draftOf(plan)).id).title);
    }

    QString helpPage(const Result& plan) const override {
        return pageOfModel(modelOf(draftOf(plan)).id);
    }

    QString runText() const override { return QObject::tr("Fit"); }
    QString runningText() const override { return QObject::tr("Fitting…"); }

    QStringList partsOf(const Result& result) const override {
        QStringList labels;
        for (const SeriesFit& series : result.as<Results>()->fit.series) {
            labels.append(QString::fromStdString(series.data->label()));
        }
        return labels;
    }

    /// The series that the form names first.
    int firstPartOf(const Result& result) const override {
        const std::vector<SeriesFit>& all = result.as<Results>()->fit.series;
        const auto found = std::ranges::find(all, dataChoiceOf(result).sex,
                                             [](const SeriesFit& one) { return one.data->sex; });
        return found == all.end() ? 0 : static_cast<int>(found - all.begin());
    }

    ResultPages pages(const ResultPtr& result, int part) const override {
        const auto results = result->as<Results>();
        ResultPages pages = pagesOf(results, part, truthOf(*result, *results->observed.at(part)));
        if (pages.tables.empty()) {
            pages.tables = declaredTables(result);
        }
        return pages;
    }

    void addToReport(ReportWriter& writer, const ResultPtr& result, const Options& view,
                     const Pace& pace) const override {
        Report& report = writer.report();
        const Results& results = *result->as<Results>();
        report.addParagraph(subjectOf(results.fit));
        if (!results.fit.converged()) {
            report.addParagraph(QObject::tr("The fit did not converge."), "warning");
        }
        Notices notices;
        pace.await([&](const std::stop_token&) {
            notices = noticesWithTables(*result, tableOptionsFor(*result, view));
        });
        writer.addNotices(notices);
        writer.addModel(results.fit.model);
        report.addHeading(3, QObject::tr("Options"));
        report.addTable(optionsTable(results, result->setup.options));

        for (int series = 0; series < std::ssize(results.fit.series); ++series) {
            const SeriesFit& fit = results.fit.series[series];
            report.addHeading(
                3, QObject::tr("Diagnostics: %1").arg(QString::fromStdString(fit.data->label())));
            report.addTable(diagnosticsTable(fit));
            report.addTable(constantsTable(fit));
            if (!results.forecasts.empty()) {
                addForecastTables(report, results, series, view, pace);
            }
        }
    }

    Draft suggest(Draft context) const override {
        const ModelSpec model = modelOf(context);
        if (context.kind != "fit") {
            context.options.clear();
        }
        context.options["model"] = toString(model);
        context.data.bothSexes =
            context.data.bothSexes || (context.data.partners.empty() && fitsTogether(model));
        return context;
    }
};

class ForecastView final : public FitView {
public:
    QString listTitle(const Result& plan) const override {
        const int horizon = optionOr(plan.setup.options, "horizon", ForecastSettings{}.horizon);
        const DataChoice data = dataChoiceOf(plan);
        const int last =
            std::min(data.years.last, data.source->seriesOr(data.sex)->years.range().last);
        return QObject::tr("Forecast to %1").arg(std::int64_t{last} + horizon);
    }

    /// The options that set it apart from the fit's other forecasts.
    QString listDetail(const Result& plan) const override {
        QStringList changed;
        for (const OptionSpec& option : optionsOf(plan)) {
            const auto given = plan.setup.options.find(option.key);
            if (option.ofForecast && given != plan.setup.options.end()) {
                changed.append(declared(option.title) + ": " +
                               describeValue(option, given->second));
            }
        }
        return changed.join("; ");
    }
};

} // namespace

std::unique_ptr<AnalysisView> fitView() {
    return std::make_unique<FitView>();
}

std::unique_ptr<AnalysisView> forecastView() {
    return std::make_unique<ForecastView>();
}

} // namespace graunt::ui

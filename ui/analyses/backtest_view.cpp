#include "analyses/view.h"

#include <graunt/error.h>

#include <algorithm>

namespace graunt::ui {
namespace {

/// A few scores at a time, each beside the models' ranks and names.
void addRanking(Report& report, const Ranking& ranking) {
    constexpr std::size_t repeated = 2;
    constexpr std::size_t across = 4;
    const Table& whole = ranking.table;
    for (std::size_t first = repeated; first < whole.columns.size(); first += across) {
        const auto part = [&](auto cells) {
            cells.resize(std::min(cells.size(), first + across));
            cells.erase(cells.begin() + repeated,
                        cells.begin() + static_cast<std::ptrdiff_t>(first));
            return cells;
        };
        report.addTable({part(whole.columns), whole.rowCount,
                         [&](std::size_t row) { return part(whole.row(row)); }});
    }
}

/// With every option that has an effect.
QString spelledOut(const ModelSpec& model) {
    ModelSpec whole = withDefaults(model);
    const Options all = whole.options;
    for (const OptionSpec& option : modelInfo(whole.id).options) {
        if (!option.applies(all)) {
            whole.options.erase(option.key);
        }
    }
    return QString::fromStdString(toString(whole)).replace(',', ", ");
}

/// The context's model and two classics.
std::vector<std::string> modelsToCompare(ModelSpec first, const Series& series) {
    try {
        withDefaults(first);
    } catch (const InputError&) {
        first.options.clear();
    }
    std::vector typed{toString(first)};
    for (const char* id : {"lee-carter", "plat", "lee-carter-svd", "hyndman-ullah"}) {
        if (typed.size() < 3 && !whyUnusable(modelInfo(id), series) && typed.front() != id) {
            typed.emplace_back(id);
        }
    }
    return typed;
}

class BacktestView final : public AnalysisView {
public:
    QString title(const Result& plan) const override {
        const auto count =
            repeatedValues(optionOr<std::string>(plan.setup.options, "model", "")).size();
        return count == 1 ? QObject::tr("Test of 1 model")
                          : QObject::tr("Test of %1 models").arg(count);
    }

    QKeySequence shortcut() const override { return Qt::CTRL | Qt::Key_B; }

    QString sizeOf(const Result& plan) const override try {
        const Options& options = plan.setup.options;
        const BacktestSettings usual;
        const auto firstYears = optionOr<std::string>(options, "first_years", "");
        const auto windows =
            planBacktest(datasetOf(plan),
                         {.selection = selectionIn(options),
                          .models = {{{models().front().id}}},
                          .trainingYears = optionOr(options, "train", usual.trainingYears),
                          .horizon = optionOr(options, "horizon", usual.horizon),
                          .firstYears = firstYears.empty() ? std::nullopt
                                                           : std::optional(parseRange(firstYears)),
                          .step = optionOr(options, "step", usual.step)})
                .windows;
        const Range years{windows.front().firstYear, windows.back().firstYear};
        return (windows.size() == 1 ? QObject::tr("%1 window, from %2")
                                    : QObject::tr("%1 windows, from %2"))
            .arg(QString::number(windows.size()), QString::fromStdString(toString(years)));
    } catch (const InputError&) {
        return QObject::tr("No window");
    }

    QString shareOf(const Result& partial) const override {
        const auto& scores = partial.as<Backtest>()->scores;
        return QObject::tr("%1 of %2 forecasts")
            .arg(std::ssize(scores) - std::ranges::count(scores, nullptr))
            .arg(scores.size());
    }

    QStringList partsOf(const Result& result) const override {
        const auto& all = result.as<Backtest>()->series;
        QStringList labels{QObject::tr("All series")};
        for (const auto& series : all) {
            labels.append(QString::fromStdString(series->label()));
        }
        return all.size() > 1 ? labels : QStringList();
    }

    ResultPages pages(const ResultPtr& result, int part) const override {
        return pagesOf(result->as<Backtest>(), part);
    }

    void addToReport(ReportWriter& writer, const ResultPtr& result, const Options& view,
                     const Pace& /*pace*/) const override {
        Report& report = writer.report();
        const Backtest& backtest = *result->as<Backtest>();
        const ResultPages all = pages(result, 0);
        const BacktestSettings& settings = backtest.settings;
        report.addParagraph(all.summary);
        report.addParagraph(
            QObject::tr("Each model is fitted to windows of %1 years, which start %2 apart, and is "
                        "scored on the next %3. There are %4 sample paths, from seed %5.")
                .arg(settings.trainingYears)
                .arg(settings.step)
                .arg(settings.horizon)
                .arg(settings.paths)
                .arg(backtest.seed));
        if (!backtest.isComplete()) {
            report.addParagraph(QObject::tr("Not every window has been run."), "warning");
        }
        writer.addNotices(all.notices);
        report.addHeading(3, QObject::tr("Leaderboard"));
        addRanking(report, all.pages.front().ranking(viewOf(all, view)));

        report.addHeading(3, QObject::tr("Options"));
        QStringList specs;
        for (const BacktestModel& model : settings.models) {
            specs.append(spelledOut(model.spec));
        }
        report.addList(specs);
        std::vector<std::string> ids;
        for (const BacktestModel& model : settings.models) {
            if (std::ranges::count(ids, model.spec.id) == 0) {
                ids.push_back(model.spec.id);
                writer.addModel(model.spec);
            }
        }
    }

    /// Up to 20 windows that end with the context's years.
    Draft suggest(Draft context) const override {
        constexpr int longestHorizon = 10;
        constexpr int windows = 20;
        constexpr int longestTraining = 50;
        DataChoice& data = context.data;
        const Series& series = *data.source->seriesOr(data.sex);
        const int available = data.years.last - series.years[0] + 1;
        const int horizon = std::clamp(available / 3, 1, longestHorizon);
        const int training = std::clamp((available - horizon) * 2 / 3, 3, longestTraining);
        data.years.first =
            std::max(series.years[0], data.years.last - training - horizon - windows + 2);
        context.options = {{"model", joinRepeated(modelsToCompare(modelOf(context), series))},
                           {"train", training},
                           {"horizon", horizon}};
        return context;
    }

    /// A fit of that model to the latest years, with the series that is shown first.
    std::optional<Draft> followUp(const Result& result, int part, int row) const override {
        const BacktestSettings& settings = result.as<Backtest>()->settings;
        DataChoice data = dataChoiceOf(result);
        std::vector<DataHandle> sources = data.sources();
        const std::vector<Sex> sexes = data.sexes();
        const ModelSpec& model = settings.models.at(row).spec;
        if (part >= 1 && part <= std::ssize(sources) * std::ssize(sexes)) {
            data.sex = sexes[(part - 1) % sexes.size()];
            data.source = sources[(part - 1) / sexes.size()];
            std::erase(sources, data.source);
            data.partners = sources;
            if (!fitsTogether(model)) {
                data.partners.clear();
                data.bothSexes = data.withTotal = false;
            }
        }
        data.years.last =
            std::min(data.years.last, data.source->seriesOr(data.sex)->years.range().last);
        data.years.first = std::max(data.years.first, data.years.last - settings.trainingYears + 1);
        return Draft{"fit",
                     data,
                     {{"model", toString(model)},
                      {"horizon", std::max(settings.horizon, ForecastSettings{}.horizon)}},
                     result.setup.seed};
    }
};

} // namespace

std::unique_ptr<AnalysisView> backtestView() {
    return std::make_unique<BacktestView>();
}

} // namespace graunt::ui

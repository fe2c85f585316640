#include "window/teacher.h"

#include "base/files.h"
#include "learn/lesson_pane.h"
#include "learn/sandbox_page.h"
#include "learn/simulation_dialog.h"
#include "window/workspace.h"

#include <graunt/error.h>

#include <QStackedWidget>

#include <algorithm>

namespace graunt::ui {
namespace {

/// Open at the end, or longer than the data, it is cut to them as the form would have it.
Range within(const std::optional<Range>& wanted, Range usual, Range available) {
    return wanted ? Range{std::max(wanted->first, available.first),
                          std::min(wanted->last, available.last)}
                  : usual;
}

Choices choicesFor(const LessonSetup& setup, const DataHandle& data) {
    Choices choices = suggestChoices(data, setup.sex);
    const Series& series = *data->seriesOr(setup.sex);
    choices.ages = within(setup.ages, choices.ages, series.ages.range());
    choices.years = within(setup.years, choices.years, series.years.range());
    choices.excludedYears = setup.excludedYears;
    choices.model = setup.model.value_or(choices.model);
    choices.horizon = setup.horizon.value_or(choices.horizon);
    choices.seed = setup.seed;
    choices.bothSexes = setup.bothSexes;
    return choices;
}

bool needsSeveralSeries(const ModelSpec& model) {
    return (fitsTogether(model) && modelInfo(model.id).needs.minimumSeries > 1) ||
           std::ranges::any_of(ensembleMembers(model), needsSeveralSeries);
}

/// As the form has it, or a button pressed twice would not know its own fit.
ModelSpec withoutDefaults(ModelSpec model) {
    for (const OptionSpec& option : modelInfo(model.id).options) {
        if (const auto given = model.options.find(option.key);
            given != model.options.end() && given->second == option.defaultValue) {
            model.options.erase(given);
        }
    }
    return model;
}

} // namespace

Teacher::Teacher(Project& project, Workspace& workspace, LessonPane& lesson, QStackedWidget& pages,
                 QObject* parent)
    : QObject(parent), project_(project), workspace_(workspace), lesson_(lesson), pages_(pages),
      job_(project.jobs(), this) {
    connect(&lesson, &LessonPane::setupRequested, this, &Teacher::setUp);
}

template <typename Value>
void Teacher::prepare(std::function<Value(const FitControl&)> work,
                      std::function<void(Value)> done) {
    Q_EMIT failed({});
    job_.start<Value>(tr("Setting up"), std::move(work),
                      [this, done = std::move(done)](Outcome<Value> outcome) {
                          if (outcome.value) {
                              done(std::move(*outcome.value));
                          } else {
                              Q_EMIT failed(outcome.error);
                          }
                      });
}

void Teacher::openLesson(const QString& path) {
    try {
        lesson_.start(readLesson(path));
        Q_EMIT failed({});
        Q_EMIT lessonOpened();
        if (project_.data().empty()) {
            workspace_.select({.data = project_.addData(sampleData(), originToday({}, true))});
        }
    } catch (const InputError& error) {
        Q_EMIT failed(error.what());
    }
}

void Teacher::setUp(const LessonSetup& setup) {
    const bool isSample = setup.dataPath.isEmpty();
    const DataOrigin origin =
        isSample ? originToday({}, true) : originToday({{pathOf(setup.dataPath)}});
    const std::vector populations =
        setup.population.empty() ? std::vector<std::string>() : std::vector{setup.population};
    prepare<Dataset>(
        [=](const FitControl& control) {
            return isSample ? sampleData()
                            : importData({.sources = origin.sources,
                                          .populations = populations,
                                          .preferPlainPairs = true},
                                         control.stop);
        },
        [this, setup, origin](const Dataset& data) {
            show(setup, project_.addData(data, origin));
        });
}

void Teacher::show(const LessonSetup& setup, const DataHandle& data) {
    Choices choices = choicesFor(setup, data);
    choices.model = withoutDefaults(choices.model);
    if (setup.sandbox) {
        showSandbox(*setup.sandbox, choices);
        return;
    }
    closeSandbox();
    workspace_.setView(setup.view);
    workspace_.want({setup.tab, setup.chart, setup.table});
    if (setup.simulated) {
        prepare<SimulatedPopulation>(
            [choices, people = *setup.simulated](FitControl control) {
                control.seed = choices.seed;
                const AnalysisSettings settings = choices.settings();
                const Fit truth =
                    fit(select(choices.data(), settings.selection), settings.model, control);
                return truth.series.empty() ? SimulatedPopulation()
                                            : simulatePopulation(truth, 0, people, choices.seed);
            },
            [this, choices](const SimulatedPopulation& drawn) { fitSimulation(drawn, choices); });
    } else if (setup.model) {
        showFit(choices);
    } else if (!setup.compared.empty()) {
        showComparison(setup, choices);
    } else {
        workspace_.explore(data, choices.sexes());
    }
}

void Teacher::showFit(const Choices& choices) {
    const auto& all = project_.analyses();
    const auto found = std::ranges::find(all, choices, &Analysis::choices);
    Analysis& analysis = found != all.end() ? **found : project_.addAnalysis(choices);
    if (analysis.status() != Analysis::Status::Current &&
        analysis.status() != Analysis::Status::Fitting) {
        analysis.fit();
    }
    workspace_.showAnew({.analysis = &analysis});
}

void Teacher::showComparison(const LessonSetup& setup, const Choices& choices) {
    ComparisonChoices wanted = suggestComparison(choices);
    wanted.models.resize(setup.compared.size());
    std::ranges::transform(setup.compared, wanted.models.begin(), withoutDefaults);
    wanted.data.years = setup.years ? choices.years : wanted.data.years;
    wanted.data.horizon = setup.horizon.value_or(wanted.data.horizon);
    wanted.trainingYears = setup.trainingYears.value_or(wanted.trainingYears);
    wanted.step = setup.step;
    const auto& all = project_.comparisons();
    const auto found = std::ranges::find(all, wanted, &Comparison::choices);
    Comparison& comparison = found != all.end() ? **found : project_.addComparison(wanted);
    if (comparison.status() != Comparison::Status::Current &&
        comparison.status() != Comparison::Status::Fitting) {
        comparison.run();
    }
    workspace_.showAnew({.comparison = &comparison});
}

void Teacher::openSandbox(SandboxKind kind) {
    const bool hasData = workspace_.selected() != ProjectItem{};
    const Dataset sample = hasData ? Dataset() : sampleData();
    showSandbox(kind, hasData ? workspace_.finishedChoices()
                              : suggestChoices(
                                    std::make_shared<const LoadedData>(LoadedData{.data = sample}),
                                    Sex::Female));
}

void Teacher::showSandbox(SandboxKind kind, const Choices& choices) {
    // Not as they close: a sandbox may be replaced while a dialog of one of its charts is open.
    for (auto* earlier : pages_.findChildren<SandboxPage*>()) {
        if (earlier != sandbox_) {
            earlier->deleteLater();
        }
    }
    prepare<Sandbox>([=](const FitControl& control) { return sandboxOf(kind, choices, control); },
                     [this](Sandbox sandbox) {
                         closeSandbox();
                         auto* page = new SandboxPage(std::move(sandbox));
                         connect(page, &SandboxPage::closeRequested, this, &Teacher::closeSandbox);
                         pages_.setCurrentIndex(pages_.addWidget(page));
                         page->setFocus();
                         sandbox_ = page;
                     });
}

void Teacher::closeSandbox() {
    if (sandbox_) {
        pages_.removeWidget(sandbox_);
        sandbox_ = nullptr;
        Q_EMIT sandboxClosed();
    }
}

void Teacher::simulate() {
    const Analysis::State state = workspace_.selected().analysis->state();
    if (const auto drawn =
            askAndSimulate(workspace_.window(), state.results->fit, workspace_.shownSeries())) {
        workspace_.want({"Truth"});
        fitSimulation(*drawn, state.ran);
    }
}

void Teacher::fitSimulation(const SimulatedPopulation& drawn, Choices choices) {
    project_.history().beginMacro(tr("the simulation"));
    choices.source =
        project_.addData({{std::make_shared<const Series>(drawn.series)}}, originToday(),
                         std::make_shared<const KnownTruth>(drawn.truth));
    choices.sex = drawn.series.sex;
    choices.ages = drawn.series.ages.range();
    choices.years = drawn.series.years.range();
    choices.partners.clear();
    choices.bothSexes = choices.withTotal = false;
    if (needsSeveralSeries(choices.model)) {
        choices.model = suggestChoices(choices.source, choices.sex).model;
    }
    showFit(choices);
    project_.history().endMacro();
}

} // namespace graunt::ui

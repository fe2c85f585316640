#include "window/teacher.h"

#include "analyses/view.h"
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

DataChoice dataFor(const LessonSetup& setup, const DataHandle& data) {
    DataChoice choice = suggestData(data, setup.sexes);
    const Series& series = choice.wholeSeries();
    choice.ages = within(setup.ages, choice.ages, series.ages.range());
    choice.years = within(setup.years, choice.years, series.years.range());
    choice.excludedYears = setup.excludedYears;

    return choice;
}

/// As the form has it, or a button pressed twice would not know its own analysis.
std::string withoutDefaults(ModelSpec model) {
    for (const OptionSpec& option : modelInfo(model.id).options) {
        if (const auto given = model.options.find(option.key);
            given != model.options.end() && given->second == option.defaultValue) {
            model.options.erase(given);
        }
    }
    return toString(model);
}

Draft fitFor(const LessonSetup& setup, const DataChoice& data) {
    Draft draft{"fit", data, {}, static_cast<std::uint64_t>(setup.seed)};
    draft.options["model"] = withoutDefaults(setup.model.value_or(modelOf(draft)));
    if (setup.horizon) {
        draft.options["horizon"] = *setup.horizon;
    }
    return draft;
}

Draft backtestFor(const LessonSetup& setup, const DataChoice& data) {
    Draft draft = viewFor("backtest").suggest(fitFor(setup, data), {});
    draft.kind = "backtest";
    std::vector<std::string> typed(setup.compared.size());
    std::ranges::transform(setup.compared, typed.begin(), withoutDefaults);
    draft.data.years = setup.years ? data.years : draft.data.years;
    draft.data.excludedYears = setup.years ? data.excludedYears : draft.data.excludedYears;
    draft.options["model"] = joinRepeated(typed);
    draft.options["step"] = setup.step;
    for (const auto& [key, value] :
         {std::pair{"horizon", setup.horizon}, {"train", setup.trainingYears}}) {
        if (value) {
            draft.options[key] = *value;
        }
    }
    return draft;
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
        if (project_.graph().nodes.empty()) {
            workspace_.select(project_.addData(sampleData(), originToday({}, true)));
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

void Teacher::show(const LessonSetup& setup, int data) {
    const DataChoice choice = dataFor(setup, project_.graph().at(data).result->as<LoadedData>());
    if (setup.sandbox) {
        showSandbox(*setup.sandbox, choice);
        return;
    }
    closeSandbox();
    workspace_.setView(setup.view);
    workspace_.want({setup.tab, setup.chart, setup.table});
    if (setup.simulated) {
        const Draft draft = fitFor(setup, choice);
        prepare<SimulatedPopulation>(
            [draft, people = *setup.simulated](FitControl control) {
                control.seed = draft.seed;
                const Fit truth = fit(select(draft.data.data(), selectionIn(draft.data.options())),
                                      modelOf(draft), control);
                return truth.series.empty() ? SimulatedPopulation()
                                            : simulatePopulation(truth, 0, people, draft.seed);
            },
            [this, draft](const SimulatedPopulation& drawn) { fitSimulation(drawn, draft); });
    } else if (setup.model) {
        showAnalysis(fitFor(setup, choice));
    } else if (!setup.compared.empty()) {
        showAnalysis(backtestFor(setup, choice));
    } else {
        workspace_.explore(data, choice.sexes);
    }
}

void Teacher::showAnalysis(const Draft& draft) {
    const int found = project_.find(draft);
    const int id = found != 0 ? found : project_.add(draft);
    project_.run(id);
    workspace_.showAnew(id);
}

void Teacher::openSandbox(SandboxKind kind) {
    showSandbox(kind, !project_.graph().nodes.empty()
                          ? workspace_.finishedDraft().data
                          : suggestData(std::make_shared<const LoadedData>(
                                            LoadedData{.data = sampleData()}),
                                        {Sex::Female}));
}

void Teacher::showSandbox(SandboxKind kind, const DataChoice& choice) {
    // Not as they close: a sandbox may be replaced while a dialog of one of its charts is open.
    for (auto* earlier : pages_.findChildren<SandboxPage*>()) {
        if (earlier != sandbox_) {
            earlier->deleteLater();
        }
    }
    prepare<Sandbox>([=](const FitControl& control) { return sandboxOf(kind, choice, control); },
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
    const ResultPtr result = workspace_.selected()->result;
    if (const auto drawn = askAndSimulate(workspace_.window(), result->as<Results>()->fit,
                                          workspace_.shownPart())) {
        workspace_.want({"truth"});
        fitSimulation(*drawn, draftOf(*result));
    }
}

void Teacher::fitSimulation(const SimulatedPopulation& drawn, Draft draft) {
    project_.history().beginMacro(tr("the simulation"));
    const int data =
        project_.addData({{std::make_shared<const Series>(drawn.series)}}, originToday(),
                         std::make_shared<const KnownTruth>(drawn.truth));
    draft.data = {.source = project_.graph().at(data).result->as<LoadedData>(),
                  .sexes = {drawn.series.sex},
                  .ages = drawn.series.ages.range(),
                  .years = drawn.series.years.range(),
                  .excludedYears = draft.data.excludedYears};
    if (needsSeveralSeries(modelOf(draft))) {
        draft.options["model"] = toString(modelOf({.data = draft.data}));
    }
    showAnalysis(draft);
    project_.history().endMacro();
}

} // namespace graunt::ui

#include "benchmarks/measure.h"
#include "benchmarks/shown_window.h"
#include "support/fixtures.h"
#include "support/shared_data.h"

#include <graunt/project.h>

#include <QAction>
#include <QCoreApplication>
#include <QElapsedTimer>
#include <QProcess>
#include <QPushButton>
#include <QSlider>
#include <QTabBar>

namespace graunt::test {
namespace {

void moveYearSlider(benchmark::State& state) {
    const SwedishWindow shown;
    auto* year = shown.window.findChild<QSlider*>("year");
    for (int step = 0; state.KeepRunning(); ++step) {
        year->setValue(1952 + step % 100);
        QCoreApplication::processEvents();
    }
    report(state, 33);
}

/// Changing the tab while the largest fit runs, and then Cancel, until the window says so.
void useWindowDuringFit(benchmark::State& state) {
    SwedishWindow shown;
    ui::Project& project = shown.window.project();
    Node fit = project.graph().at(project.graph().at(shown.forecast).inputIds().at(0));
    fit.setup.options["model"] = "state-space:dimension=10,bases=40,centres=trained";
    project.edit(shown.forecast, {{fit.id, fit.inputs, fit.setup}});
    project.run(shown.forecast);
    auto* tabs = shown.window.findChild<QTabBar*>("tabs");
    while (state.KeepRunning()) {
        tabs->setCurrentIndex((tabs->currentIndex() + 1) % tabs->count());
        QCoreApplication::processEvents();
    }
    QElapsedTimer clock;
    clock.start();
    shown.window.findChild<QPushButton*>("cancel")->click();
    shown.waitForFit();
    if (shown.status() != ui::Status::Cancelled) {
        state.SkipWithError("The fit ended before it could be cancelled.");
    }
    state.counters["cancel_ms"] = static_cast<double>(clock.nsecsElapsed()) / 1e6;
    report(state, 0, 300);
}

/// From the start of the process until its window is drawn, and it has ended.
void launch(benchmark::State& state) {
    while (state.KeepRunning()) {
        if (QProcess::execute(QCoreApplication::applicationDirPath() + "/graunt", {"--quit"}) !=
            0) {
            state.SkipWithError("It did not start.");
        }
    }
    state.counters["target_ms"] = 1000;
}

void moveSandboxSlider(benchmark::State& state, const char* action, const char* name) {
    SwedishWindow shown;
    shown.window.findChild<QAction*>(action)->trigger();
    waitForJobs(shown.window);
    auto* slider = shown.window.findChild<QSlider*>(name);
    for (int step = 0; state.KeepRunning(); ++step) {
        slider->setValue(slider->minimum() + step % 100 * slider->singleStep());
        QCoreApplication::processEvents();
    }
    report(state, 33);
}

/// With the slowest kinds of model to read.
SavedProject tenFits() {
    SavedProject all{.data = {{"Sweden", sharedPopulation("sweden-2022")}}, .shown = 1};
    for (const char* model :
         {"state-space", "surface", "lstm", "lstm-bagged", "dysm", "ensemble", "max-entropy",
          "plat:link=logit", "hyndman-ullah", "lee-carter:bootstrap=poisson"}) {
        const Selection selection = swedishCase();
        const SavedChoices choices{{0}, selection.sexes,        selection.ages, selection.years,
                                   "",  {parseModelSpec(model)}};
        all.analyses.push_back({.number = static_cast<int>(all.analyses.size()) + 1,
                                .choices = choices,
                                .results = std::make_shared<Results>(
                                    analyse(all.data[0].data, analysisSettingsOf(choices)))});
    }
    return all;
}

/// From the request until the first fit's charts are drawn.
void openTenFits(benchmark::State& state) {
    const Folder folder;
    {
        const SavedProject project = tenFits();
        QElapsedTimer clock;
        clock.start();
        saveProject(project, folder.path("ten.graunt").toStdString());
        state.counters["save_ms"] = static_cast<double>(clock.elapsed());
    }
    forgetPeakMemory();
    ui::MainWindow window;
    window.resize(1366, 768);
    window.show();
    while (state.KeepRunning()) {
        window.open({folder.path("ten.graunt")});
        waitForJobs(window);
    }
    if (window.project().graph().outcomes().size() != 10) {
        state.SkipWithError("The project did not open.");
    }
    state.counters["file_MB"] =
        static_cast<double>(QFileInfo(folder.path("ten.graunt")).size()) / 1e6;
    report(state, 1000);
}

BENCHMARK(launch)->UseRealTime()->Iterations(5);

BENCHMARK(openTenFits)->UseRealTime()->Iterations(5);

BENCHMARK_CAPTURE(moveSandboxSlider, kappa, "leeCarterSandbox", "kappa")
    ->UseRealTime()
    ->Iterations(100);
BENCHMARK_CAPTURE(moveSandboxSlider, mixture, "mixtureSandbox", "xi")
    ->UseRealTime()
    ->Iterations(100);
BENCHMARK(moveYearSlider)->UseRealTime()->Iterations(100);
BENCHMARK(useWindowDuringFit)->UseRealTime()->Iterations(24);

} // namespace
} // namespace graunt::test

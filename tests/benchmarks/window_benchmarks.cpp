#include "benchmarks/measure.h"
#include "support/shared_data.h"
#include "window/main_window.h"
#include "window/workspace.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QPushButton>
#include <QSlider>
#include <QTabBar>

namespace graunt::test {
namespace {

/// A window of 1366 by 768 that shows a 50-year forecast of Swedish males.
struct SwedishWindow {
    ui::MainWindow window;
    ui::Analysis* analysis = nullptr;

    SwedishWindow() {
        forgetPeakMemory();
        window.resize(1366, 768);
        window.show();
        ui::Choices choices = ui::suggestChoices(
            window.project().addData(sharedPopulation("sweden-2022")), Sex::Male);
        choices.years = {1952, 2011};
        choices.horizon = 50;
        analysis = &window.project().addAnalysis(choices);
        window.findChild<ui::Workspace*>()->select({.analysis = analysis});
        waitForFit();
    }

    void waitForFit() const {
        while (analysis->status() == ui::Analysis::Status::Fitting) {
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        QCoreApplication::processEvents();
    }
};

void moveYearSlider(benchmark::State& state) {
    const SwedishWindow shown;
    auto* year = shown.window.findChild<QSlider*>("year");
    for (int step = 0; state.KeepRunning(); ++step) {
        year->setValue(1952 + step % 100);
        QCoreApplication::processEvents();
    }
    report(state, 0);
}

/// Changing the tab while the largest fit runs, and then Cancel, until the window says so.
void useWindowDuringFit(benchmark::State& state) {
    const SwedishWindow shown;
    ui::Choices choices = shown.analysis->choices();
    choices.model = parseModelSpec("state-space:dimension=10,bases=40,centres=trained");
    shown.analysis->setChoices(choices, false);
    shown.analysis->fit();
    auto* tabs = shown.window.findChild<QTabBar*>("tabs");
    while (state.KeepRunning()) {
        tabs->setCurrentIndex((tabs->currentIndex() + 1) % tabs->count());
        QCoreApplication::processEvents();
    }
    QElapsedTimer clock;
    clock.start();
    shown.window.findChild<QPushButton*>("cancel")->click();
    shown.waitForFit();
    if (shown.analysis->status() != ui::Analysis::Status::Cancelled) {
        state.SkipWithError("The fit ended before it could be cancelled.");
    }
    state.counters["cancel_ms"] = static_cast<double>(clock.nsecsElapsed()) / 1e6;
    report(state, 0);
}

BENCHMARK(moveYearSlider)->UseRealTime()->Iterations(100);
BENCHMARK(useWindowDuringFit)->UseRealTime()->Iterations(24);

} // namespace
} // namespace graunt::test

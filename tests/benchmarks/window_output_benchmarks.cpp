#include "base/files.h"
#include "benchmarks/measure.h"
#include "benchmarks/shown_window.h"
#include "export/waiting.h"
#include "pages/readable_table.h"
#include "publish/project_export.h"
#include "results/control_widget.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "window/workspace.h"

#include <QAbstractButton>
#include <QAction>
#include <QComboBox>
#include <QCoreApplication>
#include <QElapsedTimer>
#include <QLineEdit>
#include <QRegularExpression>
#include <QSlider>
#include <QSpinBox>
#include <QTabBar>
#include <QTimer>

namespace graunt::test {
namespace {

/// The slowest of some steps, and what it was.
struct Slowest {
    double milliseconds = 0;
    QString name;

    void note(double time, const QString& step) {
        if (qEnvironmentVariableIsSet("GRAUNT_BENCHMARK_STEPS")) {
            qInfo("%7.1f ms  %s", time, qPrintable(step));
        }
        if (time > milliseconds) {
            *this = {time, step};
        }
    }

    void reportTo(benchmark::State& state, double target) const {
        while (state.KeepRunning()) {
            state.SetIterationTime(milliseconds / 1000);
        }
        state.SetLabel(name.toStdString());
        report(state, target);
    }
};

/// Gives a control its next value, as the user would.
void turn(const ui::ControlWidget& control, int step) {
    if (auto* slider = control.findChild<QSlider*>()) {
        slider->setValue(slider->maximum() - 1 - 3 * step);
    } else if (auto* number = control.findChild<QAbstractSpinBox*>()) {
        number->stepBy(step % 2 == 0 ? 1 : -1);
    } else if (auto* box = control.findChild<QComboBox*>()) {
        box->setCurrentIndex((box->currentIndex() + (step % 2 == 0 ? 1 : box->count() - 1)) %
                             box->count());
    } else if (auto* ages = control.findChild<QLineEdit*>()) {
        ages->setText(step % 2 == 0 ? "25 45 65 85" : "20 40 60 80");
        Q_EMIT ages->editingFinished();
    } else {
        control.findChild<QAbstractButton*>()->click();
    }
}

/// Each control of each tab is changed ten times. Its time is the mean until the window is drawn
/// again, whatever life tables may then still be worked out in the background.
Slowest slowestControl(ui::MainWindow& window) {
    constexpr int turns = 10;
    Slowest slowest;
    auto* tabs = window.findChild<QTabBar*>("tabs");
    for (int tab = 0; tab < tabs->count(); ++tab) {
        tabs->setCurrentIndex(tab);
        waitForJobs(window);
        for (const ui::ControlWidget* control : window.findChildren<ui::ControlWidget*>()) {
            double total = 0;
            for (int step = 0; step < turns && control->isVisible(); ++step) {
                QElapsedTimer clock;
                clock.start();
                turn(*control, step);
                QCoreApplication::processEvents();
                total += static_cast<double>(clock.nsecsElapsed()) / 1e6;
                waitForJobs(window);
            }
            if (total > 0) {
                slowest.note(total / turns,
                             tabs->tabText(tab) + ": " +
                                 control->findChildren<QWidget*>(QRegularExpression("^(?!play)."))
                                     .at(0)
                                     ->objectName());
            }
        }
    }
    return slowest;
}

void controlsOfForecast(benchmark::State& state, const char* model, bool hasNoise = false) {
    SwedishWindow shown(model, {});
    auto* workspace = shown.window.findChild<ui::Workspace*>();
    workspace->setView({{"poisson_noise", hasNoise}});
    workspace->showAnew(shown.forecast);
    slowestControl(shown.window).reportTo(state, 33);
}

void controlsOfBacktest(benchmark::State& state) {
    SwedishWindow shown;
    shown.window.findChild<QAction*>("new-backtest")->trigger();
    waitForJobs(shown.window);
    slowestControl(shown.window).reportTo(state, 33);
}

void controlsOfSixCountries(benchmark::State& state) {
    SwedishWindow shown;
    ui::Project& project = shown.window.project();
    Exploration overlaid{.firstYear = 1950};
    for (const char* code : {"FRATNP", "ITA", "JPN", "ESP", "USA"}) {
        overlaid.overlays.push_back(project.addData(sharedPopulation(code)));
    }
    project.explore(1, overlaid);
    shown.window.findChild<ui::Workspace*>()->select(1);
    slowestControl(shown.window).reportTo(state, 33);
}

/// The deaths of 40 populations, two sexes, 120 years and 111 ages.
Table millionRows() {
    Dataset data;
    for (int population = 0; population < 80; ++population) {
        Series series = makeSeries({0, 110}, {1900, 2019}, 1e5, [=](int age, int year) {
            return 1.0 + (age * 7 + year + population) % 97;
        });
        series.population.code = series.population.name = "P" + std::to_string(population / 2);
        series.sex = population % 2 == 0 ? Sex::Female : Sex::Male;
        data.series.push_back(std::make_shared<const Series>(std::move(series)));
    }
    return dataTable(data);
}

void arrangeMillionRows(benchmark::State& state, const TableLayout& layout) {
    const Table table = millionRows();
    QElapsedTimer clock;
    clock.start();
    const TableIndex index(table, analysisInfo("data").tables.at(0).columns);
    state.counters["first_reading_ms"] = static_cast<double>(clock.elapsed());
    while (state.KeepRunning()) {
        state.counters["rows"] =
            static_cast<double>(ui::ReadableTable(index, layout, {}).rowCount());
    }
    report(state, layout.sortBy.empty() ? 300 : 0);
}

void exportUsualFit(benchmark::State& state, bool everything) {
    const Folder folder;
    saveGraph(SwedishWindow("surface", {}).window.project().graph(),
              ui::pathOf(folder.path("p.graunt")));
    using enum ui::ExportContent;
    const ui::ExportChoice choice =
        everything ? ui::ExportChoice{{Report, Figures, Workbooks, Tables, Charts}}
                   : ui::ExportChoice();
    while (state.KeepRunning()) {
        // From the file, so that nothing is left over of what the window has worked out.
        ui::exportProject(loadGraph(ui::pathOf(folder.path("p.graunt"))), "Sweden", folder.path(),
                          choice);
    }
    report(state, everything ? 0 : 3000);
}

/// Does a step, waits for its jobs, and notes the longest time in which the window handled no
/// event.
void watch(ui::MainWindow& window, Slowest& slowest, const QString& name,
           const std::function<void()>& step) {
    QElapsedTimer clock;
    qint64 longest = 0;
    QTimer beat;
    QObject::connect(&beat, &QTimer::timeout,
                     [&] { longest = std::max(longest, clock.restart()); });
    beat.start(1);
    clock.start();
    step();
    waitForJobs(window);
    slowest.note(static_cast<double>(std::max(longest, clock.elapsed())), name);
}

/// Goes through every tab and table of a forecast, and saves all that can be made of it.
void longestStall(benchmark::State& state, const char* model) {
    SwedishWindow shown(model, {});
    ui::MainWindow& window = shown.window;
    const Folder folder;
    Slowest slowest;
    const auto save = [&](const QString& name,
                          const std::function<void(const QString&, const ui::Pace&)>& write) {
        watch(window, slowest, "saving " + name, [&] {
            ui::saveWithProgress(&window, folder.path(name),
                                 [&](const ui::Pace& pace) { write(folder.path(name), pace); });
        });
    };
    auto* workspace = window.findChild<ui::Workspace*>();
    watch(window, slowest, "showing the data", [&] { workspace->select(1); });
    watch(window, slowest, "showing the forecast", [&] { workspace->select(shown.forecast); });
    watch(window, slowest, "keeping a figure", [&] { workspace->keepCurrent(); });
    watch(window, slowest, "showing the report",
          [&] { window.findChild<QAction*>("report")->trigger(); });
    workspace->select(shown.forecast);
    auto* tabs = window.findChild<QTabBar*>("tabs");
    for (int tab = 0; tab < tabs->count(); ++tab) {
        watch(window, slowest, "the tab " + tabs->tabText(tab),
              [&] { tabs->setCurrentIndex(tab); });
    }
    auto* tables = window.findChild<QComboBox*>("tableChoice");
    for (int table = 0; table < tables->count(); ++table) {
        watch(window, slowest, "the table " + tables->itemText(table),
              [&] { tables->setCurrentIndex(table); });
    }
    const Graph project = workspace->asShown();
    if (const Fit& fit = project.at(shown.forecast).result->as<Results>()->fit;
        fit.series[0].posterior) {
        save("draws.csv", [table = drawsTable(fit)](const QString& path, const ui::Pace& pace) {
            pace.await([&](const std::stop_token& stop) { ui::saveCsv(path, table, {}, stop); });
        });
    }
    save("p.graunt", [&](const QString& path, const ui::Pace& pace) {
        pace.await([&](const std::stop_token&) { saveGraph(project, ui::pathOf(path)); });
    });
    save("export", [&](const QString& path, const ui::Pace& pace) {
        ui::exportProject(project, "Sweden", path, {}, pace);
    });
    slowest.reportTo(state, 100);
}

BENCHMARK_CAPTURE(controlsOfForecast, surface, "surface")->UseManualTime()->Iterations(1);
BENCHMARK_CAPTURE(controlsOfForecast, state_space, "state-space")->UseManualTime()->Iterations(1);
BENCHMARK_CAPTURE(controlsOfForecast, dysm, "dysm")->UseManualTime()->Iterations(1);
BENCHMARK_CAPTURE(controlsOfForecast, surface_with_noise, "surface", true)
    ->UseManualTime()
    ->Iterations(1);
BENCHMARK_CAPTURE(controlsOfForecast, dysm_with_noise, "dysm", true)
    ->UseManualTime()
    ->Iterations(1);
BENCHMARK(controlsOfBacktest)->UseManualTime()->Iterations(1);
BENCHMARK(controlsOfSixCountries)->UseManualTime()->Iterations(1);
BENCHMARK_CAPTURE(arrangeMillionRows, filter, {.filters = {{"sex", "male"}, {"age", "20-"}}})
    ->UseRealTime()
    ->Iterations(5);
BENCHMARK_CAPTURE(arrangeMillionRows, pivot, {.across = "year", .value = "rate"})
    ->UseRealTime()
    ->Iterations(5);
BENCHMARK_CAPTURE(arrangeMillionRows, sort, {.sortBy = "deaths"})->UseRealTime()->Iterations(5);
BENCHMARK_CAPTURE(exportUsualFit, short, false)->UseRealTime()->Iterations(3);
BENCHMARK_CAPTURE(exportUsualFit, everything, true)->UseRealTime()->Iterations(1);
BENCHMARK_CAPTURE(longestStall, surface, "surface")->UseManualTime()->Iterations(1);
BENCHMARK_CAPTURE(longestStall, dysm, "dysm")->UseManualTime()->Iterations(1);

} // namespace
} // namespace graunt::test

#include "benchmarks/shown_window.h"

#include "benchmarks/measure.h"
#include "support/shared_data.h"
#include "window/workspace.h"

#include <QCoreApplication>

namespace graunt::test {

SwedishWindow::SwedishWindow(const std::string& model, const std::vector<Sex>& sexes) {
    forgetPeakMemory();
    window.resize(1366, 768);
    window.show();
    window.project().addData(sharedPopulation("sweden-2022"));
    ui::DataChoice data = ui::suggestData(ui::dataIn(window.project().graph()).at(0), sexes);
    data.years = {1952, 2011};
    forecast = window.project().add({"fit", data, {{"model", model}, {"horizon", 50}}});
    window.findChild<ui::Workspace*>()->select(forecast);
    waitForFit();
}

void SwedishWindow::waitForFit() {
    while (status() == ui::Status::Running) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QCoreApplication::processEvents();
}

void waitForJobs(ui::MainWindow& window) {
    while (!window.project().jobs().isIdle()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
    QCoreApplication::processEvents();
}

} // namespace graunt::test

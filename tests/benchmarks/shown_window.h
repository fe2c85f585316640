#pragma once

#include "window/main_window.h"

namespace graunt::test {

/// A window of 1366 by 768 that shows a 50-year forecast of Sweden from 1952-2011.
struct SwedishWindow {
    ui::MainWindow window;
    int forecast = 0;

    explicit SwedishWindow(const std::string& model = "state-space",
                           const std::vector<Sex>& sexes = {Sex::Male});

    ui::Status status() { return window.project().runner().statusOf(forecast); }
    void waitForFit();
};

void waitForJobs(ui::MainWindow& window);

} // namespace graunt::test

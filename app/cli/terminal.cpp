#include "terminal.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <iostream>

namespace graunt::cli {

void printAll(std::string_view kind, const std::vector<std::string>& messages) {
    for (const std::string& message : messages) {
        std::cerr << kind << ": " << message << '\n';
    }
}

std::function<void(const Progress&)> progressPrinter() {
    using Clock = std::chrono::steady_clock;
    return [last = Clock::now()](const Progress& progress) mutable {
        if (Clock::now() - last >= std::chrono::seconds(1)) {
            last = Clock::now();
            std::cerr << fmt::format("{:3.0f}%  {}\n", 100 * progress.fraction, progress.stage);
        }
    };
}

void printNotices(const Notices& notices, Notices& told) {
    for (const Notice& notice : notices) {
        if (std::ranges::count(told, notice) == 0) {
            printAll(notice.severity == Severity::Info ? "notice" : "warning", {notice.text});
            told.push_back(notice);
        }
    }
}

void checkStandardOutput() {
    if (!std::cout.flush()) {
        throw OutputError("Cannot write to standard output.");
    }
}

Interruption::Interruption() : watcher_([this](const std::stop_token& done) { watch(done); }) {
    std::signal(SIGINT, [](int number) {
        pressed = true;
        std::signal(number, SIG_DFL);
    });
}

Interruption::~Interruption() {
    std::signal(SIGINT, SIG_DFL);
}

void Interruption::watch(const std::stop_token& done) {
    while (!done.stop_requested() && !pressed) {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    stop_.request_stop();
}

} // namespace graunt::cli

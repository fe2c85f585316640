#include "terminal.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <iostream>
#include <span>

namespace graunt::cli {
namespace {

#ifdef SIGHUP
constexpr std::array endingSignals{SIGINT, SIGTERM, SIGHUP};
#else
constexpr std::array endingSignals{SIGINT, SIGTERM};
#endif

} // namespace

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
    const std::size_t before = told.size();
    addNotices(told, notices);
    for (const Notice& notice : std::span(told).subspan(before)) {
        printAll(notice.severity == Severity::Info ? "notice" : "warning", {notice.text});
    }
}

void checkStandardOutput() {
    if (!std::cout.flush()) {
        throw OutputError("Cannot write to standard output.");
    }
}

Interruption::Interruption() : watcher_([this](const std::stop_token& done) { watch(done); }) {
    for (const int signal : endingSignals) {
        const auto before = std::signal(signal, [](int number) {
            pressed = true;
            std::signal(number, SIG_DFL);
        });
        // A job that was started with nohup must go on ignoring the hang-up.
        if (before == SIG_IGN && signal != SIGINT) {
            std::signal(signal, SIG_IGN);
        } else {
            caught_.push_back(signal);
        }
    }
}

Interruption::~Interruption() {
    for (const int signal : caught_) {
        std::signal(signal, SIG_DFL);
    }
    // A backtest writes what it has finished after it was interrupted.
    watcher_.request_stop();
    watcher_.join();
    pressed = false;
}

void Interruption::watch(const std::stop_token& done) {
    while (!done.stop_requested() && !pressed) {
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    stop_.request_stop();
}

} // namespace graunt::cli

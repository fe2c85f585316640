#pragma once

#include <graunt/fit.h>

#include <atomic>
#include <thread>

namespace graunt::cli {

/// On standard error, each after "KIND: ".
void printAll(std::string_view kind, const std::vector<std::string>& messages);
/// Prints those that are not among `told`, and adds them to it.
void printNotices(const Notices& notices, Notices& told);
/// A line a second at most, so that a quick fit prints none and a log stays short.
std::function<void(const Progress&)> progressPrinter();
/// Throws OutputError if what was printed there could not be written.
void checkStandardOutput();

/// Turns Ctrl+C, or a request to end, into a stop request. A second one ends the program as usual.
class Interruption {
public:
    Interruption();
    Interruption(const Interruption&) = delete;
    Interruption& operator=(const Interruption&) = delete;
    ~Interruption();

    std::stop_token token() const { return stop_.get_token(); }

    static bool wasInterrupted() { return pressed; }

private:
    void watch(const std::stop_token& done);

    /// A signal handler may do no more than set a flag.
    static inline std::atomic<bool> pressed = false;
    std::vector<int> caught_;
    std::stop_source stop_;
    std::jthread watcher_;
};

} // namespace graunt::cli

#pragma once

#include "project/jobs.h"

namespace graunt::ui {

/// Runs jobs of which only the newest matters. It must be a member of `owner`.
class LatestJob {
public:
    LatestJob(Jobs& jobs, QObject* owner) : jobs_(jobs), owner_(owner) {}

    /// As `Jobs::start`, after abandoning the job before.
    template <typename Value>
    void start(const QString& title, std::function<Value(const FitControl&)> work,
               std::function<void(Outcome<Value>)> done) {
        abandon();
        running_ = true;
        stop_ = jobs_.start<Value>(
            title, std::move(work), owner_,
            [this, done = std::move(done), revision = revision_](Outcome<Value> outcome) {
                if (revision == revision_) {
                    running_ = false;
                    done(std::move(outcome));
                }
            });
    }

    /// Stops the job, whose `done` is then never called.
    void abandon() {
        stop_.request_stop();
        running_ = false;
        ++revision_;
    }

    /// The last that it has reported.
    Progress progress() const { return jobs_.progressOf(stop_); }
    bool isRunning() const { return running_; }

private:
    Jobs& jobs_;
    QObject* owner_;
    std::stop_source stop_;
    bool running_ = false;
    /// Counts the jobs abandoned, so that a late outcome of one of them is known and dropped.
    int revision_ = 0;
};

} // namespace graunt::ui

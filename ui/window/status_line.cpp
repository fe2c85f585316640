#include "window/status_line.h"

#include <algorithm>

namespace graunt::ui {

QString statusOf(const Analysis& analysis) {
    QString status;
    switch (analysis.status()) {
    case Analysis::Status::Current:
        return {};
    case Analysis::Status::Fitting:
        status = QObject::tr("Fitting…");
        break;
    case Analysis::Status::Edited:
        status = analysis.results() ? QObject::tr("Press Fit to use the new options.")
                                    : QObject::tr("Press Fit to run it.");
        break;
    case Analysis::Status::Cancelled:
        status = QObject::tr("The fit was cancelled. Press Fit to run it again.");
        break;
    case Analysis::Status::Failed:
        status = QObject::tr("These options could not be fitted.");
        break;
    }
    return analysis.isStale() && !analysis.hasPreview()
               ? QObject::tr("%1 The results below are from earlier options.").arg(status)
               : status;
}

QString statusOf(const Comparison& comparison) {
    const auto& results = comparison.results();
    const QString share =
        !results
            ? QString()
            : QObject::tr("%1 of %2 forecasts")
                  .arg(std::ssize(results->scores) - std::ranges::count(results->scores, nullptr))
                  .arg(results->scores.size());
    if (comparison.isStale()) {
        return QObject::tr(
            "Press Run to use the new settings. The results below are from earlier ones.");
    }
    switch (comparison.status()) {
    case Comparison::Status::Fitting:
        return QObject::tr("Running: %1 so far.").arg(share);
    case Comparison::Status::Cancelled:
        return QObject::tr("Cancelled after %1. Press Run to start again.").arg(share);
    case Comparison::Status::Edited:
    case Comparison::Status::Failed:
        return QObject::tr("Press Run to compare the models.");
    case Comparison::Status::Current:
        break;
    }
    return {};
}

} // namespace graunt::ui

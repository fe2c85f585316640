#include "window/status_line.h"

#include "analyses/view.h"

#include <algorithm>

namespace graunt::ui {

QString statusLineOf(const Project& project, int id) {
    const Graph& graph = project.graph();
    const Node& node = graph.at(id);
    const AnalysisView& view = viewFor(node.kind);
    const bool isStale = graph.isStale(id);
    const QString share = node.result && !isStale ? view.shareOf(*node.result) : QString();
    QString status;
    switch (project.runner().statusOf(id)) {
    case Status::Current:
        return {};
    case Status::Running:
        status =
            share.isEmpty() ? view.runningText() : QObject::tr("Running: %1 so far.").arg(share);
        break;
    case Status::Edited:
        status = (node.result ? QObject::tr("Press %1 to use the new options.")
                              : QObject::tr("Press %1 to compute it."))
                     .arg(view.runText());
        break;
    case Status::Cancelled:
        status = share.isEmpty()
                     ? QObject::tr("It was cancelled. Press %1 to start again.").arg(view.runText())
                     : QObject::tr("It was cancelled after %1. Press %2 to start again.")
                           .arg(share, view.runText());
        break;
    case Status::Failed:
        status = QObject::tr("These options could not be used.");
        break;
    }
    const Progress preview = project.runner().previewOf(id);
    return isStale && !preview.traces && !preview.mode
               ? QObject::tr("%1 The results below are from earlier options.").arg(status)
               : status;
}

QString statusMarkOf(const Project& project, int id) {
    switch (project.runner().statusOf(id)) {
    case Status::Running:
        return QObject::tr(" (running)");
    case Status::Edited:
        return QObject::tr(" (edited)");
    case Status::Cancelled:
        return QObject::tr(" (cancelled)");
    case Status::Failed:
        return QObject::tr(" (failed)");
    case Status::Current:
        break;
    }
    const Notices& notices = project.graph().at(id).result->notices;
    if (std::ranges::count(notices, "not_converged", &Notice::code) > 0) {
        return QObject::tr(" (not converged)");
    }
    return std::ranges::count(notices, Severity::Danger, &Notice::severity) > 0
               ? QObject::tr(" (unreliable)")
               : QString();
}

} // namespace graunt::ui

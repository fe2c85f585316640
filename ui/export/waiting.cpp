#include "export/waiting.h"

#include "export/dialogs.h"
#include "widgets/widgets.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QFileInfo>
#include <QLabel>
#include <QProgressDialog>
#include <QThread>

#include <future>

namespace graunt::ui {
namespace {

class ExportCancelled : public std::exception {};

class Waiting {
public:
    Waiting(QWidget* window, const QString& path)
        : dialog_({}, QObject::tr("Cancel"), 0, 0, window), stage_(plainLabel()) {
        stage_->setText(QObject::tr("Writing %1").arg(QFileInfo(path).fileName()));
        dialog_.setLabel(stage_);
        dialog_.setWindowTitle(QObject::tr("Saving"));
        dialog_.setWindowModality(Qt::ApplicationModal);
        dialog_.setAutoReset(false);
        dialog_.setMinimumWidth(32 * QFontInfo(dialog_.font()).pixelSize());
        clock_.start();
    }

    void report(const QString& text, double fraction) {
        constexpr int steps = 1000;
        stage_->setText(text);
        // Without a maximum it shows only that it is busy.
        if (dialog_.isVisible()) {
            dialog_.setMaximum(fraction > 0 ? steps : 0);
            dialog_.setValue(qRound(steps * fraction));
        }
        breathe();
        if (dialog_.wasCanceled()) {
            throw ExportCancelled();
        }
    }

    void await(const Preparation& work) {
        const std::stop_source stop;
        std::packaged_task<void()> task([&] { work(stop.get_token()); });
        std::future<void> done = task.get_future();
        // One of Qt's own threads, since laying out a report starts timers.
        const std::unique_ptr<QThread> thread(QThread::create(std::ref(task)));
        thread->start();
        // The work refers to the caller's stack, so nothing may end the wait early.
        while (!thread->wait(QDeadlineTimer(10))) {
            breathe();
            if (dialog_.wasCanceled()) {
                stop.request_stop();
            }
        }
        if (stop.stop_requested()) {
            throw ExportCancelled();
        }
        done.get();
    }

private:
    /// Until the modal dialog is there, keys and clicks wait, so that they change nothing under
    /// way.
    void breathe() {
        constexpr int delay = 300;
        if (!dialog_.isVisible() && !dialog_.wasCanceled() && clock_.hasExpired(delay)) {
            dialog_.show();
        }
        QCoreApplication::processEvents(dialog_.isVisible() ? QEventLoop::AllEvents
                                                            : QEventLoop::ExcludeUserInputEvents);
    }

    QProgressDialog dialog_;
    QLabel* stage_;
    QElapsedTimer clock_;
};

} // namespace

bool saveWithProgress(QWidget* window, const QString& path,
                      const std::function<void(const Pace&)>& work) {
    try {
        Waiting waiting(window, path);
        work({[&](const QString& text, double fraction) { waiting.report(text, fraction); },
              [&](const Preparation& slow) { waiting.await(slow); }});
    } catch (const ExportCancelled&) {
        announce(window, QObject::tr("Saving was cancelled. No file is half written."));
        return false;
    } catch (const std::exception& failure) {
        reportSave(window, path, failure.what());
        return false;
    }
    reportSave(window, path, {});
    return true;
}

} // namespace graunt::ui

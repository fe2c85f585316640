#include "window/job_status.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace graunt::ui {

JobStatus::JobStatus(Jobs& jobs, QWidget* parent)
    : QWidget(parent), jobs_(jobs), text_(new QLabel), bar_(new QProgressBar) {
    text_->setObjectName("jobText");
    text_->setTextFormat(Qt::PlainText);
    bar_->setObjectName("jobProgress");
    bar_->setFixedWidth(160);
    auto* cancel = new QPushButton(tr("Cancel"));
    cancel->setObjectName("cancel");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(text_);
    row->addWidget(bar_);
    row->addWidget(cancel);

    poll_.setInterval(100);
    connect(cancel, &QPushButton::clicked, &jobs, &Jobs::cancelAll);
    connect(&jobs, &Jobs::changed, this, &JobStatus::refresh);
    connect(&poll_, &QTimer::timeout, this, &JobStatus::refresh);
    hide();
}

void JobStatus::refresh() {
    const std::vector<JobProgress> running = jobs_.progress();
    setVisible(!running.empty());
    if (running.empty()) {
        poll_.stop();
        return;
    }
    double done = 0;
    for (const JobProgress& job : running) {
        done += job.progress.fraction / static_cast<double>(running.size());
    }
    const JobProgress& oldest = running.front();
    QStringList parts{
        running.size() == 1
            ? oldest.title
            : tr("%1, and %2 more").arg(oldest.title, QString::number(running.size() - 1))};
    if (!oldest.progress.stage.empty()) {
        parts.append(QString::fromStdString(oldest.progress.stage));
    }
    if (oldest.seconds >= 1) {
        parts.append(tr("%1 s").arg(static_cast<int>(oldest.seconds)));
    }
    text_->setText(parts.join(" · "));
    // A range of nothing shows that it is busy, for work that cannot tell how far it is.
    bar_->setMaximum(done > 0 ? 100 : 0);
    bar_->setValue(qRound(100 * done));
    if (!poll_.isActive()) {
        poll_.start();
    }
}

} // namespace graunt::ui

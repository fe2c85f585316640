#pragma once

#include "project/jobs.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;

namespace graunt::ui {

/// The progress of whatever runs in the background, with Cancel. It shows only while something
/// does.
class JobStatus : public QWidget {
    Q_OBJECT

public:
    explicit JobStatus(Jobs& jobs, QWidget* parent = nullptr);

private:
    void refresh();

    const Jobs& jobs_;
    QLabel* text_;
    QProgressBar* bar_;
    QTimer poll_;
};

} // namespace graunt::ui

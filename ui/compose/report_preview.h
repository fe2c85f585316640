#pragma once

#include "report/report.h"

#include <QTextBrowser>

namespace graunt::ui {

class PicturePainter;

/// A report on white paper, whatever the theme.
class ReportPreview : public QTextBrowser {
    Q_OBJECT

public:
    ReportPreview();

    /// It stays scrolled to the same place.
    void showReport(const Report& report);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    /// So that the lines are as long as on the printed page.
    void setMargins();

    PicturePainter* pictures_;
};

} // namespace graunt::ui

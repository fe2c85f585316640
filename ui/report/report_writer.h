#pragma once

#include "report/report.h"

#include <graunt/model.h>
#include <graunt/notice.h>

#include <QCoreApplication>

namespace graunt::ui {

/// A report that is being written, with the parts that the sections of several analyses share.
class ReportWriter {
    Q_DECLARE_TR_FUNCTIONS(Report)

public:
    explicit ReportWriter(const QString& title) : report_{title} {}

    Report& report() { return report_; }
    /// In full the first time that it comes, and with any members.
    void addModel(const ModelSpec& model);
    /// The dangers stand out, before the rest.
    void addNotices(const Notices& notices);
    /// Those of all the models that were added.
    void addReferences();

private:
    void describe(const ModelSpec& model);

    Report report_;
    std::vector<std::string> described_;
};

} // namespace graunt::ui

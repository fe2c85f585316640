#include "report/report_writer.h"

#include "text/manual.h"
#include "text/markdown.h"

#include <algorithm>

namespace graunt::ui {

void ReportWriter::describe(const ModelSpec& model) {
    const ModelInfo& info = modelInfo(model.id);
    report_.addHeading(4, tr("Model: %1").arg(declared(info.title)));
    report_.addParagraph(declared(info.summary));
    if (std::ranges::count(described_, model.id) > 0) {
        report_.addParagraph(tr("Its equations are given above."));
        return;
    }
    described_.push_back(model.id);
    const QString page = manualPage(pageOfModel(model.id));
    report_.addMarkdown(sectionOf(page, "Equations"));
    report_.addHeading(4, tr("Assumptions"));
    report_.addMarkdown(sectionOf(page, "Assumptions"));
    report_.addHeading(4, tr("Weaknesses"));
    report_.addMarkdown(sectionOf(page, "Weaknesses"));
}

void ReportWriter::addModel(const ModelSpec& model) {
    describe(model);
    for (const ModelSpec& member : ensembleMembers(model)) {
        describe(member);
    }
}

void ReportWriter::addNotices(const Notices& notices) {

    QStringList others;
    for (const Notice& notice : notices) {
        if (notice.severity == Severity::Danger) {
            report_.addParagraph(QString::fromStdString(notice.text), "warning");
        } else {
            others.append(QString::fromStdString(notice.text));
        }
    }
    report_.addList(others);
}

void ReportWriter::addReferences() {
    QStringList references;
    for (const std::string& id : described_) {
        for (const QString& entry :
             ('\n' + sectionOf(manualPage(pageOfModel(id)), "Citation")).split("\n- ").mid(1)) {
            references.append("- " + entry.simplified());
        }
    }
    references.removeDuplicates();
    references.sort();
    if (!references.isEmpty()) {
        report_.addHeading(2, tr("References"));
        report_.addMarkdown(references.join('\n'));
    }
}

} // namespace graunt::ui

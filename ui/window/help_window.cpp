#include "window/help_window.h"

#include <graunt/version.h>

#include <QHBoxLayout>
#include <QListWidget>
#include <QMessageBox>
#include <QTextBrowser>
#include <QTextTable>

namespace graunt::ui {

namespace {

/// Qt sets Markdown with cramped headings and double-ruled tables, and ignores style sheets for it.
void addBreathingRoom(QTextDocument& document) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(Qt::gray);
            format.setCellPadding(4);
            format.setTopMargin(8);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
    for (QTextBlock block = document.begin().next(); block.isValid(); block = block.next()) {
        if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0) {
            format.setTopMargin(18);
            QTextCursor(block).setBlockFormat(format);
        }
    }
}

} // namespace

HelpWindow::HelpWindow(QWidget* parent) : QDialog(parent) {
    setWindowTitle(tr("Graunt manual"));
    const int em = QFontInfo(font()).pixelSize();
    resize(80 * em, 54 * em);
    auto* contents = new QListWidget;
    contents->setFixedWidth(14 * em);
    auto* browser = new QTextBrowser;
    browser->setOpenExternalLinks(true);
    browser->document()->setDocumentMargin(1.5 * em);
    auto* row = new QHBoxLayout(this);
    row->addWidget(contents);
    row->addWidget(browser, 1);

    for (const auto& [page, title] : {std::pair{"window", tr("The window")},
                                      {"data", tr("Data")},
                                      {"file-forms", tr("File forms")},
                                      {"life-tables", tr("Life tables")},
                                      {"surface", tr("Smooth surface")},
                                      {"ensemble", tr("Ensembles")},
                                      {"surface-results", tr("Which forecasts best")},
                                      {"state-space", tr("State space")},
                                      {"lstm", tr("Neural networks")},
                                      {"lstm-results", tr("Networks and papers")},
                                      {"dysm", tr("DYSM mixture")},
                                      {"dysm-results", tr("DYSM and its paper")},
                                      {"age-period-cohort", tr("Lee-Carter and its family")},
                                      {"rivals", tr("Other established models")},
                                      {"time-series", tr("Time series")},
                                      {"forecasts", tr("Forecasts and bands")},
                                      {"backtests", tr("Comparing models")},
                                      {"command-line", tr("Command line")},
                                      {"validation", tr("Validation")},
                                      {"performance", tr("Performance")},
                                      {"development", tr("Development")}}) {
        auto* item = new QListWidgetItem(title, contents);
        item->setData(Qt::UserRole, QUrl(QString("qrc:/docs/%1.md").arg(page)));
    }
    connect(contents, &QListWidget::currentItemChanged, browser, [browser](QListWidgetItem* item) {
        if (item != nullptr) {
            browser->setSource(item->data(Qt::UserRole).toUrl());
        }
    });
    connect(browser, &QTextBrowser::sourceChanged, contents, [contents](const QUrl& source) {
        const QSignalBlocker blocker(contents);
        for (int index = 0; index < contents->count(); ++index) {
            if (contents->item(index)->data(Qt::UserRole).toUrl().fileName() == source.fileName()) {
                contents->setCurrentRow(index);
            }
        }
    });
    connect(browser, &QTextBrowser::sourceChanged,
            [browser] { addBreathingRoom(*browser->document()); });
    contents->setCurrentRow(0);
}

void showAbout(QWidget* parent) {
    QMessageBox::about(
        parent, QObject::tr("About Graunt"),
        QObject::tr("<h3>Graunt %1</h3><p>Mortality models and forecasts. Named after John Graunt, "
                    "whose study of London's bills of mortality in 1662 holds the first life "
                    "table.</p><p>Free software under the GNU General Public License, version 3, "
                    "with no warranty.</p><p>The sample is from Statistics Denmark, through the "
                    "Epi package for R.</p>")
            .arg(QString::fromStdString(std::string(version()))));
}

} // namespace graunt::ui

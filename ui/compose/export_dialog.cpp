#include "compose/export_dialog.h"

#include "export/dialogs.h"
#include "widgets/widgets.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

namespace graunt::ui {
namespace {

/// A box that keeps `value` in the set for as long as it is ticked.
template <typename Value>
QCheckBox* boxFor(const QString& name, const QString& title, std::set<Value>& chosen, Value value,
                  const std::function<void()>& changed) {
    auto* box = new QCheckBox(title);
    box->setObjectName("export-" + name);
    box->setChecked(chosen.contains(value));
    QObject::connect(box, &QCheckBox::toggled, box, [&chosen, value, changed](bool isTicked) {
        chosen.erase(value);
        if (isTicked) {
            chosen.insert(value);
        }
        changed();
    });
    return box;
}

QListWidget* listOfItems(const Graph& project, std::set<int>& omitted) {
    auto* list = new QListWidget;
    list->setObjectName("exportedItems");
    list->setAccessibleName(QObject::tr("Data and analyses to export"));
    for (const PublishedItem& item : itemsOf(project)) {
        if (item.node->result) {
            auto* row = new QListWidgetItem(item.title, list);
            row->setData(Qt::UserRole, item.node->id);
            row->setCheckState(Qt::Checked);
        }
    }
    QObject::connect(list, &QListWidget::itemChanged, list, [&omitted](const QListWidgetItem* row) {
        omitted.erase(row->data(Qt::UserRole).toInt());
        if (row->checkState() != Qt::Checked) {
            omitted.insert(row->data(Qt::UserRole).toInt());
        }
    });
    return list;
}

} // namespace

std::optional<ExportChoice> askWhatToExport(QWidget* parent, const Graph& project) {
    ExportChoice choice{.size = rememberedExportSize(), .csv = rememberedCsvFormat()};
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Export the project"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QPushButton* ok = buttons->button(QDialogButtonBox::Ok);
    ok->setText(QObject::tr("Choose a folder…"));
    const auto changed = [&] { ok->setEnabled(!choice.contents.empty()); };

    auto* what = new QVBoxLayout;
    what->setSpacing(3);
    what->addWidget(sectionHeading(QObject::tr("What to export")));
    for (const ExportContentInfo& info : exportContents()) {
        what->addWidget(boxFor(info.key, info.title, choice.contents, info.content, changed));
        QLabel* explanation = footnote(info.explanation);
        explanation->setContentsMargins(22, 0, 0, 4);
        what->addWidget(explanation);
    }
    what->addWidget(sectionHeading(QObject::tr("Formats of figures and charts")));
    auto* formats = new QHBoxLayout;
    for (const PictureFormat format : ExportChoice().formats) {
        formats->addWidget(
            boxFor(suffixOf(format), suffixOf(format).toUpper(), choice.formats, format, changed));
    }
    what->addLayout(formats);
    what->addStretch();
    auto* ofWhat = new QVBoxLayout;
    ofWhat->addWidget(sectionHeading(QObject::tr("Workbooks, tables and charts of")));
    ofWhat->addWidget(listOfItems(project, choice.omitted));

    auto* halves = new QHBoxLayout;
    halves->setSpacing(18);
    halves->addLayout(what, 3);
    halves->addLayout(ofWhat, 2);
    auto* column = new QVBoxLayout(&dialog);
    column->addLayout(halves);
    column->addWidget(buttons);
    const int width = 60 * QFontInfo(dialog.font()).pixelSize();
    dialog.resize(width, dialog.heightForWidth(width));
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    return dialog.exec() == QDialog::Accepted ? std::optional(choice) : std::nullopt;
}

} // namespace graunt::ui

#include "export/dialogs.h"

#include "base/files.h"
#include "export/waiting.h"
#include "widgets/spin_boxes.h"

#include <graunt/error.h>

#include <QApplication>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QMessageBox>
#include <QSettings>
#include <QStatusTipEvent>

#include <algorithm>

namespace graunt::ui {
namespace {

// The largest picture is 9,449 pixels square, or 360 MB.
constexpr Interval centimetres{6, 40};
constexpr Range resolutions{72, 600};

QDoubleSpinBox* addLength(QFormLayout& form, const QString& label, double value) {
    auto* box = new DecimalBox;
    box->setRange(centimetres.low, centimetres.high);
    box->setDecimals(1);
    box->setSuffix(QObject::tr(" cm"));
    box->setValue(value);
    form.addRow(label, box);
    return box;
}

void askAndSave(QWidget* parent, const QString& baseName, const QString& suffix,
                const std::function<void(const QString& path, const Pace&)>& write) {
    if (const QString path = askWhereToSave(parent, "export", baseName, suffix); !path.isEmpty()) {
        saveWithProgress(parent, path, [&](const Pace& pace) { write(path, pace); });
    }
}

} // namespace

QString rememberedFolder(const QString& purpose) {
    const QString folder = QSettings().value("folders/" + purpose).toString();
    return !folder.isEmpty() && QDir(folder).exists() ? folder : QDir::currentPath();
}

void rememberFolder(const QString& purpose, const QString& folder) {
    QSettings().setValue("folders/" + purpose, folder);
}

void announce(QWidget* widget, const QString& message) {
    QStatusTipEvent tip(message);
    QApplication::sendEvent(widget, &tip);
}

bool confirm(QWidget* parent, const QString& question) {
    QMessageBox box(QMessageBox::Question, "Graunt", question,
                    QMessageBox::Yes | QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    box.setDefaultButton(QMessageBox::Cancel);
    return box.exec() == QMessageBox::Yes;
}

void reportSave(QWidget* parent, const QString& path, const QString& error) {
    if (error.isEmpty()) {
        announce(parent, QObject::tr("Saved %1").arg(QDir::toNativeSeparators(path)));
        return;
    }
    QMessageBox box(QMessageBox::Warning, QObject::tr("Not saved"), error, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

QString askWhereToSave(QWidget* parent, const QString& purpose, const QString& baseName,
                       const QString& suffix) {
    QFileDialog dialog(parent, QObject::tr("Save as %1").arg(suffix.toUpper()),
                       rememberedFolder(purpose),
                       QObject::tr("%1 files (*.%2)").arg(suffix.toUpper(), suffix));
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(suffix);
    dialog.selectFile(baseName + '.' + suffix);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    QString path = dialog.selectedFiles().constFirst();
    rememberFolder(purpose, QFileInfo(path).absolutePath());
    return path;
}

void askAndSavePicture(QWidget* parent, const QString& baseName, Drawing drawing,
                       PictureFormat format) {
    askAndSave(parent, baseName, suffixOf(format),
               [format, own = std::move(drawing)](const QString& path, const Pace& pace) {
                   savePicture(path, own, format, rememberedExportSize().dotsPerInch, pace);
               });
}

void askAndSaveCsv(QWidget* parent, const QString& baseName, Table table) {
    askAndSave(parent, baseName, "csv",
               [own = std::move(table), format = rememberedCsvFormat()](const QString& path,
                                                                        const Pace& pace) {
                   pace.await(
                       [&](const std::stop_token& stop) { saveCsv(path, own, format, stop); });
               });
}

void askAndSaveWorkbook(QWidget* parent, const QString& baseName,
                        const std::function<std::vector<Sheet>(const std::stop_token&)>& sheets) {
    askAndSave(parent, baseName, "xlsx", [&](const QString& path, const Pace& pace) {
        pace.await(
            [&](const std::stop_token& stop) { writeWorkbook(pathOf(path), sheets(stop), stop); });
    });
}

CsvFormat rememberedCsvFormat() {
    const QSettings settings;
    CsvFormat format =
        settings.value("export/decimalComma").toBool() ? decimalCommaCsv : CsvFormat{};
    format.byteOrderMark = settings.value("export/byteOrderMark").toBool();
    return format;
}

void rememberByteOrderMark(bool mark) {
    QSettings().setValue("export/byteOrderMark", mark);
}

void rememberDecimalComma(bool comma) {
    QSettings().setValue("export/decimalComma", comma);
}

QString clipboardTextOf(const Table& table) {
    return csvOf(table, {'\t', rememberedCsvFormat().decimalComma});
}

ExportSize rememberedExportSize() {
    const QSettings settings;
    const ExportSize standard;
    const auto length = [&](const char* key, double fallback) {
        const double value = settings.value(key).toDouble();
        return centimetres.contains(value) ? value : fallback;
    };
    const int resolution = settings.value("export/dpi").toInt();
    return {length("export/width", standard.width), length("export/height", standard.height),
            resolutions.contains(resolution) ? resolution : standard.dotsPerInch};
}

void askExportSize(QWidget* parent) {
    const ExportSize size = rememberedExportSize();
    QDialog dialog(parent);
    dialog.setWindowTitle(QObject::tr("Size of exported charts"));
    QFormLayout form(&dialog);
    auto* journal = new QComboBox;
    journal->addItem(QObject::tr("Choose a width…"));
    for (const auto& [title, length] : journalWidths()) {
        journal->addItem(title, length);
    }
    form.addRow(QObject::tr("For a &journal"), journal);
    auto* width = addLength(form, QObject::tr("&Width"), size.width);
    auto* height = addLength(form, QObject::tr("&Height"), size.height);
    QObject::connect(journal, &QComboBox::currentIndexChanged, &dialog, [=](int index) {
        if (index > 0) {
            width->setValue(journal->currentData().toDouble());
            height->setValue(2.5 + 0.5 * width->value());
        }
    });
    auto* resolution = new WholeBox;
    resolution->setRange(resolutions.first, resolutions.last);
    resolution->setSuffix(QObject::tr(" dpi"));
    resolution->setValue(size.dotsPerInch);
    form.addRow(QObject::tr("PNG &resolution"), resolution);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form.addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() == QDialog::Accepted) {
        QSettings settings;
        settings.setValue("export/width", width->value());
        settings.setValue("export/height", height->value());
        settings.setValue("export/dpi", resolution->value());
    }
}

} // namespace graunt::ui

#include "base/files.h"

#include <graunt/error.h>

#include <QDir>
#include <QSaveFile>
#include <QStandardPaths>

#include <sstream>

namespace graunt::ui {

std::filesystem::path pathOf(const QString& path) {
    return QFileInfo(path).filesystemFilePath();
}

QDir userFolder(const QString& name) {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/graunt/" +
           name;
}

void saveFile(const QString& path, const QByteArray& contents) {
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(contents) != contents.size() ||
        !file.commit()) {
        throw OutputError(QObject::tr("Cannot write %1: %2.")
                              .arg(QDir::toNativeSeparators(path), file.errorString())
                              .toStdString());
    }
}

QByteArray csvOf(const Table& table, CsvFormat format) {
    std::ostringstream text;
    writeCsvAs(text, table, format);
    return QByteArray::fromStdString(text.str());
}

} // namespace graunt::ui

#include "base/files.h"

#include <graunt/error.h>

#include <QDir>
#include <QSaveFile>
#include <QStandardPaths>

#include <algorithm>
#include <sstream>
#include <utility>

namespace graunt::ui {

std::filesystem::path pathOf(const QString& path) {
    return QFileInfo(path).filesystemFilePath();
}

QDir userFolder(const QString& name) {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/graunt/" +
           name;
}

namespace {

/// Saves the pieces that `next` gives, up to the first that is empty.
void savePieces(const QString& path, const std::function<QByteArray()>& next,
                const std::stop_token& stop) {
    QSaveFile file(path);
    bool isSound = file.open(QIODevice::WriteOnly);
    for (QByteArray piece; isSound && !stop.stop_requested() && !(piece = next()).isEmpty();) {
        isSound = file.write(piece) == piece.size();
    }
    if (!stop.stop_requested() && (!isSound || !file.commit())) {
        throw OutputError(QObject::tr("Cannot write %1: %2.")
                              .arg(QDir::toNativeSeparators(path), file.errorString())
                              .toStdString());
    }
}

} // namespace

void saveFile(const QString& path, const QByteArray& contents) {
    savePieces(path, [left = contents]() mutable { return std::exchange(left, {}); }, {});
}

void saveCsv(const QString& path, const Table& table, CsvFormat format,
             const std::stop_token& stop) {
    constexpr std::size_t rowsAtOnce = 20'000;
    const qsizetype heading = csvOf({table.columns}, format).size();
    std::size_t done = 0;
    bool isFirst = true;
    const auto next = [&] {
        const Table part{table.columns, std::min(rowsAtOnce, table.rowCount - done),
                         [&, first = done](std::size_t row) { return table.row(first + row); }};
        done += part.rowCount;
        return csvOf(part, format).mid(std::exchange(isFirst, false) ? 0 : heading);
    };
    savePieces(path, next, stop);
}

QByteArray csvOf(const Table& table, CsvFormat format) {
    std::ostringstream text;
    writeCsvAs(text, table, format);
    return QByteArray::fromStdString(text.str());
}

} // namespace graunt::ui

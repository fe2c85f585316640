#include "support/all_tables.h"

#include "support/fixtures.h"

#include <QDirIterator>

namespace graunt::test {
namespace {

QMap<QString, QByteArray> filesIn(const QString& folder, const QString& pattern) {
    QMap<QString, QByteArray> files;
    for (QDirIterator found(folder, {pattern}, QDir::Files, QDirIterator::Subdirectories);
         found.hasNext();) {
        const QString path = found.next();
        files[QDir(folder).relativeFilePath(path)] = readFile(path);
    }
    return files;
}

} // namespace

QMap<QString, QByteArray> csvFilesIn(const QString& folder) {
    return filesIn(folder, "*.csv");
}

QMap<QString, QByteArray> allFilesOf(const Results& results) {
    const Folder folder;
    const Series& data = *results.fit.series.at(0).data;
    const int born = data.years.range().last - data.ages[0];
    writeChosenResults(results, folder.path().toStdString(),
                       {.poissonNoise = true,
                        .lifeTables = true,
                        .cohorts = Range{born, born},
                        .posterior = true,
                        .draws = true,
                        .layers = true});
    return filesIn(folder.path(), "*");
}

QMap<QString, QByteArray> allFilesOf(const Backtest& backtest) {
    const Folder folder;
    writeBacktest(backtest, folder.path().toStdString());
    return filesIn(folder.path(), "*");
}

QStringList differingFiles(const QMap<QString, QByteArray>& one,
                           const QMap<QString, QByteArray>& other) {
    QStringList names = one.keys() + other.keys();
    if (names.isEmpty()) {
        return {"nothing"};
    }
    names.removeDuplicates();
    names.removeIf(
        [&](const QString& name) { return one.contains(name) && one[name] == other[name]; });
    return names;
}

} // namespace graunt::test

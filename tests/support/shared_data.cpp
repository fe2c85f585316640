#include "support/shared_data.h"

#include <graunt/import.h>

#include <QDir>

namespace graunt::test {

QString sharedPath(const QString& relative) {
    const QDir project(GRAUNT_SOURCE_DIR);
    const QDir shared(project.filePath(qEnvironmentVariable("GRAUNT_REFERENCE_DATA", "../shared")));
    return QDir::cleanPath(shared.filePath(relative));
}

bool hasSharedData() {
    return QFileInfo::exists(sharedPath("reference")) && QFileInfo::exists(sharedPath("hmd"));
}

Dataset sharedPopulation(const QString& code) {
    const QString deaths =
        code == "sweden-2022" ? "sweden-2022/deathsSweHMD.txt" : "hmd/" + code + ".Deaths_1x1.txt";
    return importFiles({{QFileInfo(sharedPath(deaths)).filesystemFilePath()}});
}

Selection swedishCase() {
    return {.sexes = {Sex::Male}, .ages = Range{0, 100}, .years = Range{1952, 2011}};
}

} // namespace graunt::test

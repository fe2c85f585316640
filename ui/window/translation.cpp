#include "window/translation.h"

#include "base/files.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

namespace graunt::ui {
namespace {

bool install(const QString& name, const QString& folder) {
    auto* translator = new QTranslator(QCoreApplication::instance());
    return translator->load(QLocale(), name, "_", folder) &&
           QCoreApplication::installTranslator(translator);
}

} // namespace

void installTranslations() {
    // Qt's alone would put its buttons in one language and all the rest in another.
    if (install("graunt", userFolder("translations").path()) ||
        install("graunt",
                QCoreApplication::applicationDirPath() + "/../share/graunt/translations")) {
        install("qtbase", QLibraryInfo::path(QLibraryInfo::TranslationsPath));
    }
}

} // namespace graunt::ui

#include "support/suite.h"

#include "widgets/appearance.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

int main(int argc, char** argv) {
    // The tests need no display, and leave the user's own settings alone.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const QTemporaryDir settings;
    qputenv("XDG_DATA_HOME", settings.path().toLocal8Bit());
    qputenv("XDG_CONFIG_HOME", settings.path().toLocal8Bit());
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settings.path());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, settings.path());

    const QApplication application(argc, argv);
    QCoreApplication::setOrganizationName("Graunt tests");
    graunt::ui::setTheme(graunt::ui::Theme::System);
    return graunt::test::runSuites(QCoreApplication::arguments());
}

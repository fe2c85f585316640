#include "support/suite.h"

#include <QFileInfo>

#include <map>

namespace graunt::test {
namespace {

auto& suites() {
    static std::map<QString, std::unique_ptr<QObject> (*)()> all;
    return all;
}

} // namespace

bool addSuite(const char* file, std::unique_ptr<QObject> (*make)()) noexcept {
    return suites().emplace(QFileInfo(file).fileName().remove("_test.cpp"), make).second;
}

int runSuites(QStringList arguments) {
    const bool named = arguments.size() > 1 && !arguments[1].startsWith('-');
    const QString wanted = named ? arguments.takeAt(1) : QString();
    if (named && !suites().contains(wanted)) {
        qCritical("There is no suite named %s.", qPrintable(wanted));
        return 2;
    }
    int failures = 0;
    for (const auto& [name, make] : suites()) {
        if (!named || name == wanted) {
            failures += QTest::qExec(make().get(), arguments);
        }
    }
    return failures > 0 ? 1 : 0;
}

QByteArray distanceMessage(double actual, double expected, double tolerance) {
    return QString::asprintf("%.12g is not within %g of %.12g", actual, tolerance, expected)
        .toUtf8();
}

} // namespace graunt::test

#include "benchmarks/measure.h"
#include "support/shared_data.h"

#include <QApplication>
#include <QFile>
#include <QSettings>
#include <QTemporaryDir>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace graunt::test {

void report(benchmark::State& state, double targetMilliseconds) {
    if (targetMilliseconds > 0) {
        state.counters["target_ms"] = targetMilliseconds;
    }
    // Linux only; elsewhere the column is left out.
    if (QFile status("/proc/self/status"); status.open(QIODevice::ReadOnly)) {
        const QString kilobytes =
            QString(status.readAll()).section("VmHWM:", 1).section("kB", 0, 0);
        state.counters["peak_MB"] = qRound(kilobytes.toDouble() / 1000);
    }
}

void forgetPeakMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    if (QFile marks("/proc/self/clear_refs"); marks.open(QIODevice::WriteOnly)) {
        marks.write("5");
    }
}

} // namespace graunt::test

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QTemporaryDir settings;
    qputenv("XDG_DATA_HOME", settings.path().toLocal8Bit());
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settings.path());
    const QApplication application(argc, argv);
    if (!graunt::test::hasSharedData()) {
        qCritical("The benchmarks need the reference data: set GRAUNT_REFERENCE_DATA.");
        return 2;
    }
    benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
    benchmark::RunSpecifiedBenchmarks();
    benchmark::Shutdown();
    return 0;
}

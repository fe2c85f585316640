#include "benchmarks/measure.h"

#include <QFile>
#include <QProcess>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace graunt::test {

void report(benchmark::State& state, double targetMilliseconds, double targetMegabytes) {
    if (targetMilliseconds > 0) {
        state.counters["target_ms"] = targetMilliseconds;
    }
    if (targetMegabytes > 0) {
        state.counters["target_MB"] = targetMegabytes;
    }
    // Linux only; elsewhere the column is left empty.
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

std::vector<double> numbersFrom(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    std::vector<double> numbers;
    if (process.waitForFinished(600'000) && process.exitCode() == 0) {
        for (const QByteArray& word : process.readAllStandardOutput().simplified().split(' ')) {
            numbers.push_back(word.toDouble());
        }
    }
    return numbers;
}

} // namespace graunt::test

#include "benchmarks/measure.h"
#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/tables.h"

#include <QDir>

namespace graunt::test {
namespace {

/// As many populations as are asked for, made by repeating the reference data's, from 1900 on.
/// Fifty of them have more rows than the whole HMD.
QByteArray pooled(const QString& statistic, int populations) {
    const QDir folder(sharedPath("hmd"));
    const QStringList files = folder.entryList({"*." + statistic + "_1x1.txt"});
    QByteArray text =
        statistic.toUtf8() + " (period 1x1)\n\nPopName  Year  Age  Female  Male  Total\n";
    for (int population = 0; population < populations; ++population) {
        const QByteArray code = "P" + QByteArray::number(100 + population) + "    ";
        for (const QByteArray& line :
             readFile(folder.filePath(files[population % files.size()])).split('\n').mid(3)) {
            if (line.trimmed().left(4).toInt() >= 1900) {
                text += code + line + '\n';
            }
        }
    }
    return text;
}

void time(benchmark::State& state, const ImportRequest& request, double target,
          double megabytes = 0) {
    forgetPeakMemory();
    std::size_t cells = 0;
    while (state.KeepRunning()) {
        cells = 0;
        for (const auto& series : importData(request).series) {
            cells += series->deaths.values().size();
        }
    }
    state.counters["cells"] = static_cast<double>(cells);
    report(state, target, megabytes);
}

/// Sweden's is the longest, and one file has to find the other among 36.
void readPair(benchmark::State& state) {
    time(state, requestFor({sharedPath("hmd/SWE.Deaths_1x1.txt")}), 50);
}

void readPooledPair(benchmark::State& state) {
    const int populations = static_cast<int>(state.range(0));
    const Folder folder;
    const QString deaths = folder.write("Deaths_1x1.txt", pooled("Deaths", populations));
    const QString exposures = folder.write("Exposures_1x1.txt", pooled("Exposures", populations));
    time(state, requestFor({deaths, exposures}), populations == 50 ? 2000 : 0,
         populations == 50 ? 400 : 0);
}

void readOneFromPooledZip(benchmark::State& state) {
    const Folder folder;
    ImportRequest request = requestFor({folder.write(
        "hmd.zip",
        zipOf({{"deaths/Deaths_1x1/Deaths_1x1.txt", pooled("Deaths", 50)},
               {"exposures/Exposures_1x1/Exposures_1x1.txt", pooled("Exposures", 50)}}))});
    request.populations = {"P134"};
    time(state, request, 0);
}

BENCHMARK(readPair);
BENCHMARK(readPooledPair)->Arg(25)->Arg(50)->Arg(120)->Iterations(3);
BENCHMARK(readOneFromPooledZip)->Iterations(3);

} // namespace
} // namespace graunt::test

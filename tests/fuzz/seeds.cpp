#include "fuzz/targets.h"
#include "project/container.h"
#include "project/project_file.h"
#include "project/saved_graph.h"
#include "support/fixtures.h"
#include "support/tables.h"

namespace graunt::test {

std::vector<std::string> dataSeeds() {
    Dataset data;
    for (const auto& series : sampleData().series) {
        data.series.push_back(std::make_shared<const Series>(series->slice({58, 63}, {36, 38})));
    }
    const Rows matrix = matrixRows(*data.series[0], &Series::deaths);
    const NamedContents pair{{"NOR/STATS/Deaths_1x1.txt", hmdDeaths()},
                             {"NOR/STATS/Exposures_1x1.txt", hmdExposures()}};
    std::vector<std::string> seeds;
    for (const QByteArray& seed :
         {QByteArray(hmdDeaths() + '\f' + hmdExposures()), textOf(longRows(data), ","),
          textOf(longRows(data), ";").replace('.', ','),
          QByteArray("Deaths\n" + textOf(matrix, "\t") + "\fExposures\n" +
                     textOf(matrixRows(*data.series[0], &Series::exposure), "\t")),
          QByteArray("Utopia, Life tables (period 5x5), Males\n\nYear Age mx qx\n1990-1994 0 "
                     "0.01 0.01\n1990-1994 1-4 . .\n1990-1994 5+ 0.02 1\n"),
          QByteArray("Utopia, Deaths (Lexis triangle)\n\nPopName Year Age Cohort Male\nUTO 2000 0 "
                     "2000 3\nUTO 2000 0 1999 1\n\fUtopia, Population size\n\nPopName Year Age "
                     "Male\nUTO 2000 0 90\nUTO 2001- 0 91\nUTO 2001+ 0 95\n"),
          zipOf(pair), gzipOf(hmdDeaths()),
          workbookOf({{"Deaths", textOf(matrix, "\t")}, {"All", textOf(longRows(data), "\t")}})}) {
        seeds.push_back(seed.toStdString());
    }
    return seeds;
}

std::vector<std::string> projectSeeds() {
    const char* const firstFormat = GRAUNT_SOURCE_DIR "/tests/fixtures/version-1.graunt";
    const SavedProject all = loadProject(firstFormat);
    std::vector<std::string> seeds;
    for (const SavedAnalysis& analysis : all.analyses) {
        SavedProject one{.data = {all.data.at(analysis.choices.data.at(0))},
                         .analyses = {analysis}};
        one.analyses[0].choices.data = {0};
        ProjectMembers members = membersOf(graphOf(one));
        seeds.push_back(
            QByteArray::fromStdString(members["project.json"]).simplified().toStdString() + '\f' +
            members["results.json"] + '\f' + members["numbers.bin"]);
    }
    // The older format has a reader of its own.
    ProjectMembers first = readContainer(readFile(firstFormat).toStdString());
    seeds.push_back(first["project.json"] + '\f' + first["results.json"] + '\f' +
                    first["numbers.bin"]);
    const Folder folder;
    saveProject({.data = {all.data.at(1)}}, folder.path("p.graunt").toStdString());
    seeds.push_back(readFile(folder.path("p.graunt")).toStdString());
    return seeds;
}

} // namespace graunt::test

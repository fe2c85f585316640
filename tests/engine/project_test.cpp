#include "project/container.h"
#include "project/project_file.h"
#include "project/saved_graph.h"
#include "support/all_tables.h"
#include "support/fixtures.h"
#include "support/suite.h"

#include <graunt/error.h>

#include <QRandomGenerator>

#include <fstream>

namespace graunt::test {
namespace {

SavedProject projectWith(const Dataset& data, const SavedChoices& choices) {
    const auto results =
        std::make_shared<const Results>(analyse(data, analysisSettingsOf(choices), {.seed = 5}));
    return {.data = {{"Denmark", data}}, .analyses = {{.choices = choices, .results = results}}};
}

SavedChoices quickChoices(const std::string& text) {
    ModelSpec model = quickSpec(text);
    if (model.id == "lstm-bagged") {
        model.options.insert({{"replicates", 10}, {"units", 8}});
    }
    if (model.id == "lstm") {
        model.options.insert({{"members", 3}, {"units", 8}});
    }
    return {.data = {0},
            .sexes =
                fitsTogether(model) ? std::vector{Sex::Female, Sex::Male} : std::vector{Sex::Male},
            .ages = agesFor(model.id, {60, 89}),
            .years = Range{1990, 2010},
            .excludedYears = "2000",
            .models = {model},
            .forecast = {.horizon = 4, .paths = 60},
            .seed = 5};
}

SavedProject smallProject() {
    return projectWith(sampleData(), quickChoices("apc:link=logit"));
}

std::filesystem::path pathIn(const Folder& folder, const char* name = "p.graunt") {
    return folder.path(name).toStdString();
}

SavedProject reopened(const SavedProject& project) {
    const Folder folder;
    saveProject(project, pathIn(folder));
    return loadProject(pathIn(folder));
}

void writeMembers(const std::filesystem::path& path, const ProjectMembers& members) {
    std::vector<ContainerMember> all;
    for (const auto& [name, contents] : members) {
        all.push_back({name, contents});
    }
    std::ofstream out(path, std::ios::binary);
    writeContainer(out, all);
}

ProjectMembers withReplaced(ProjectMembers members, const char* name, const QString& part,
                            const QString& replacement) {
    members[name] = QString::fromStdString(members[name]).replace(part, replacement).toStdString();
    return members;
}

class ProjectTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void reopenedResultsGiveIdenticalTables_data() {
        QTest::addColumn<QString>("model");
        for (const ModelInfo& model : models()) {
            QTest::newRow(model.id.c_str()) << QString::fromStdString(model.id);
        }
        for (const char* variant :
             {"plat:link=logit,jump_off=average",
              "renshaw-haberman:bootstrap=residual,replicates=5,period=auto",
              "state-space:loadings=affine,dimension=2,loading_uncertainty=false",
              "lstm:boosted=false,calibration=lo", "lstm:reference=arima",
              "dysm:infant=half-normal,pooling=learned,jump_off=observed",
              "hyndman-ullah:product_ratio=true",
              "surface:drift_uncertainty=false,jump_off=observed",
              "ensemble:members=oeppen+cbd[link=logit],weights=equal,jump_off=observed"}) {
            QTest::newRow(variant) << variant;
        }
    }

    void reopenedResultsGiveIdenticalTables() {
        QFETCH(const QString, model);
        const SavedProject project = projectWith(sampleData(), quickChoices(model.toStdString()));
        const SavedProject again = reopened(project);
        QCOMPARE(differingFiles(allFilesOf(*again.analyses[0].results),
                                allFilesOf(*project.analyses[0].results)),
                 {});
        QVERIFY(withDefaults(again.analyses[0].choices.models[0]) ==
                withDefaults(project.analyses[0].choices.models[0]));
    }

    void ratesAloneInPeriodsReopen() {
        Series series = sampleData().series[0]->slice({0, 99}, {0, 4});
        series.years = Axis({1950, 1955, 1960, 1965, 1970}, 1972);
        series.givenRates = Grid(100, 5);
        std::ranges::transform(series.deaths.values(), series.exposure.values(),
                               series.givenRates.values().begin(), std::divides());
        series.deaths = series.exposure = Grid(100, 5);
        const SavedProject project = projectWith(
            datasetOf(series), {.data = {0}, .models = {quickSpec("dysm")}, .forecast = {7, 50}});
        QCOMPARE(differingFiles(allFilesOf(*reopened(project).analyses[0].results),
                                allFilesOf(*project.analyses[0].results)),
                 {});
    }

    void anUnfinishedComparisonReopens() {
        SavedChoices choices = quickChoices("lee-carter");
        choices.models.push_back({"li-lee"});
        choices.trainingYears = 12;
        BacktestSettings settings = backtestSettingsOf(choices);
        settings.keepForecasts = true;
        Backtest backtest = runBacktest(planBacktest(sampleData(), settings));
        backtest.scores[2] = nullptr;
        const SavedProject project{
            .data = {{"Denmark", sampleData()}},
            .analyses = {{.isComparison = true,
                          .choices = choices,
                          .backtest = std::make_shared<Backtest>(backtest)}}};
        const auto again = reopened(project).analyses[0].backtest;
        QVERIFY(!again->isComplete() && again->scores[0]->median == backtest.scores[0]->median);
        QCOMPARE(differingFiles(allFilesOf(*again), allFilesOf(backtest)), {});
    }

    void choicesThatCannotBeFittedAreKept() {
        SavedProject project = smallProject();
        SavedAnalysis& analysis = project.analyses[0];
        analysis.earlierChoices = analysis.choices;
        analysis.choices = {.data = {0},
                            .years = Range{2010, 1990},
                            .excludedYears = "the war",
                            .models = {{"state-space", {{"dimension", -4}}}},
                            .seed = -1};
        const SavedAnalysis again = reopened(project).analyses[0];
        QVERIFY(again.choices.models == analysis.choices.models &&
                again.choices.years == analysis.choices.years);
        QVERIFY(again.choices.excludedYears == "the war" && again.earlierChoices && again.results);
    }

    void damageIsNeverReadAsData() {
        const Folder folder;
        const SavedProject project = smallProject();
        saveProject(project, pathIn(folder));
        const QByteArray whole = readFile(folder.path("p.graunt"));
        const ProjectMembers expected = membersOf(graphOf(project));
        QRandomGenerator random(3);
        int refused = 0;
        for (int trial = 0; trial < 120; ++trial) {
            QByteArray damaged = whole;
            // Half are in the short parts at the start and at the end.
            const qsizetype place =
                trial % 2 == 0 ? random.bounded(whole.size())
                               : (whole.size() - 400 + random.bounded(4000)) % whole.size();
            if (trial % 3 == 0) {
                damaged.truncate(place);
            } else {
                damaged[place] = static_cast<char>(damaged[place] ^ (1 << random.bounded(8)));
            }
            folder.write("p.graunt", damaged);
            const QString error = errorOf<InputError>(
                [&] { QVERIFY(membersOf(loadGraph(pathIn(folder))) == expected); });
            QVERIFY2(error.isEmpty() || error.contains("p.graunt"), qPrintable(error));
            QCOMPARE(readFile(folder.path("p.graunt")), damaged);
            refused += error.isEmpty() ? 0 : 1;
        }
        QVERIFY(refused > 100);
    }

    void contentsThatDoNotFitAreNamed_data() {
        QTest::addColumn<QString>("member");
        QTest::addColumn<QString>("part");
        QTest::addColumn<QString>("replacement");
        QTest::addColumn<QString>("message");
        QTest::newRow("newer") << "project.json" << "\"version\": 2" << "\"version\": 3"
                               << "newer Graunt, in format 3";
        QTest::newRow("foreign") << "project.json" << "graunt-project" << "other"
                                 << "is not a Graunt project";
        QTest::newRow("model") << "project.json" << "\"apc:link" << "\"apx:link"
                               << "no model 'apx'";
        QTest::newRow("option") << "project.json" << "\"horizon\": 4" << "\"horizon\": true"
                                << "must be a whole number";
        QTest::newRow("cycle") << "project.json" << "\"id\": 2" << "\"id\": 9"
                               << "nodes do not fit together";
        QTest::newRow("input") << "results.json" << "\"fit\":[1]" << "\"fit\":[0]"
                               << "needs one result of the type fit";
        QTest::newRow("shape") << "project.json" << "\"last\": 99" << "\"last\": 98"
                               << "series/0 does not match";
        QTest::newRow("array") << "results.json" << "\"count\":30" << "\"count\":3000000000"
                               << "outside the file's numbers";
        QTest::newRow("kind") << "results.json" << "\"kind\":\"factors\"" << "\"kind\":\"logit\""
                              << "forecaster is of an unknown kind";
    }

    void contentsThatDoNotFitAreNamed() {
        QFETCH(const QString, member);
        QFETCH(const QString, part);
        QFETCH(const QString, replacement);
        QFETCH(const QString, message);
        const Folder folder;
        writeMembers(pathIn(folder), withReplaced(membersOf(graphOf(smallProject())),
                                                  qPrintable(member), part, replacement));
        VERIFY_CONTAINS(errorOf<InputError>([&] { loadProject(pathIn(folder)); }), message);
    }

    void aDefaultThatHasSinceChangedKeepsItsSavedValue() {
        ProjectMembers members = membersOf(graphOf(smallProject()));
        members = withReplaced(members, "project.json", "\"apc:clip\": 3", "\"apc:clip\": 1");
        members = withReplaced(members, "project.json", "\"jump_off\": \"fitted\"",
                               "\"jump_off\": \"observed\"");
        const SavedProject project = savedProjectOf(graphOfMembers(members, "p"));
        QCOMPARE(toString(project.analyses[0].choices.models[0]),
                 "apc:clip=1,jump_off=observed,link=logit");
    }

    void whatWouldNotOpenIsNotSaved() {
        const Folder folder;
        SavedProject project = smallProject();
        project.analyses[0].choices.data = {3};
        VERIFY_CONTAINS(errorOf<OutputError>([&] { saveProject(project, pathIn(folder)); }),
                        "cannot be saved");
        QVERIFY(folder.fileNames().isEmpty());
    }

    void onlyAReadableProjectMayBeReplaced() {
        const Folder folder;
        const auto refusal = [&] {
            return errorOf<OutputError>([&] { checkReplaceable(pathIn(folder)); });
        };
        QCOMPARE(refusal(), "");
        saveProject({}, pathIn(folder));
        QCOMPARE(refusal(), "");
        writeMembers(pathIn(folder), withReplaced(membersOf({}), "project.json", "\"version\": 2",
                                                  "\"version\": 7"));
        VERIFY_CONTAINS(refusal(), "newer");
        folder.write("p.graunt", hmdDeaths());
        VERIFY_CONTAINS(refusal(), "not a Graunt project");
        QCOMPARE(folder.fileNames(), {"p.graunt"});
    }

    void savingFollowsALinkAndKeepsThePermissions() {
        namespace fs = std::filesystem;
        const Folder folder;
        saveProject({}, pathIn(folder));
        fs::permissions(pathIn(folder), fs::perms::owner_read | fs::perms::owner_write);
        fs::create_symlink(pathIn(folder), pathIn(folder, "link"));
        saveProject(smallProject(), pathIn(folder, "link"));
        QVERIFY(fs::is_symlink(pathIn(folder, "link")) && isProjectFile(pathIn(folder, "link")));
        QCOMPARE(loadProject(pathIn(folder)).analyses.size(), 1U);
        QVERIFY((fs::status(pathIn(folder)).permissions() & fs::perms::others_read) ==
                fs::perms::none);

        fs::permissions(pathIn(folder), fs::perms::owner_read);
        VERIFY_CONTAINS(errorOf<OutputError>([&] { saveProject({}, pathIn(folder)); }),
                        "read-only");
    }

    void twoVersionsOfAPopulationStayApart() {
        const Dataset one =
            datasetOf(makeSeries({0, 3}, {2000, 2005}, 100, [](int, int) { return 1; }));
        Dataset all;
        addPopulation(all, one, "Second");
        addPopulation(all, one, one.series[0]->population.code);
        QCOMPARE(all.populations().size(), 2U);
    }
};

GRAUNT_SUITE(ProjectTest);

} // namespace
} // namespace graunt::test

#include "project_test.moc"

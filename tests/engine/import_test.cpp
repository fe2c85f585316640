#include "support/fixtures.h"
#include "support/shared_data.h"
#include "support/suite.h"

#include <graunt/error.h>
#include <graunt/import.h>

#include <QRandomGenerator>
#include <QRegularExpression>
#include <QStringEncoder>

#include <cmath>

namespace graunt::test {
namespace {

Dataset open(const QStringList& paths) {
    std::vector<Source> sources;
    for (const QString& path : paths) {
        sources.push_back({QFileInfo(path).filesystemFilePath()});
    }
    return importFiles(sources);
}

Dataset openPair(const QByteArray& deaths, const QByteArray& exposures) {
    const Folder folder;
    return open(
        {folder.write("Deaths_1x1.txt", deaths), folder.write("Exposures_1x1.txt", exposures)});
}

QByteArray untitled(const QByteArray& file) {
    return file.mid(file.indexOf("  Year"));
}

QByteArray delimited(const QByteArray& file, const QString& delimiter) {
    return QString(untitled(file))
        .remove(QRegularExpression("^ +", QRegularExpression::MultilineOption))
        .replace(QRegularExpression(" +"), delimiter)
        .toUtf8();
}

using Resave = QByteArray (*)(const QByteArray&);

class ImportTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void readsEveryNumber_data() {
        QTest::addColumn<int>("form");
        for (int form = 0; const auto& [name, resave] : forms()) {
            QTest::newRow(name) << form++;
        }
    }

    void readsEveryNumber() {
        QFETCH(const int, form);
        const Resave resave = forms().at(form).second;
        const Dataset data = openPair(resave(hmdDeaths()), resave(hmdExposures()));
        QCOMPARE(data.series.size(), 3U);
        QCOMPARE(joined(data.notices), "");
        const Series& male = *data.series[1];
        QVERIFY(male.sex == Sex::Male);
        QCOMPARE(male.ages, Axis({0, 3}, true));
        QCOMPARE(male.years, Axis({2000, 2005}));
        for (int year = 0; year < 6; ++year) {
            for (int age = 0; age < 4; ++age) {
                QCOMPARE(male.deaths(age, year), 22.25 + 10 * age - year);
                QCOMPARE(male.exposure(age, year), 1000.5 + 100 * age + year);
            }
        }
    }

    void missingAndZeroCellsHaveNoWeight() {
        const Dataset data =
            openPair(hmdDeaths().replace(" 20.25", "     ."),
                     hmdExposures().replace("1300.50", "0.00").replace("2601.00", "0"));
        const Series& female = *data.series[0];
        QVERIFY(std::isnan(female.deaths(0, 0)));
        QVERIFY(!female.hasWeight(0, 0));
        QVERIFY(!female.hasWeight(3, 0));
        QVERIFY(female.hasWeight(1, 0));
        VERIFY_CONTAINS(joined(data.notices), "deaths with no exposure in 1 cell");
    }

    void eitherFileFindsItsPartner() {
        const Folder folder;
        folder.write("ISL.Deaths_1x1.txt", hmdDeaths("Iceland"));
        folder.write("ISL.Exposures_1x1.txt", hmdExposures("Iceland"));
        folder.write("notes.txt", "Not data");
        for (const QString& path : {folder.write("NOR.Deaths_1x1.txt", hmdDeaths()),
                                    folder.write("NOR.Exposures_1x1.txt", hmdExposures())}) {
            const Dataset data = open({path});
            QCOMPARE(data.populations(), std::vector({Population{"NOR", "Norway"}}));
            QCOMPARE(data.series[0]->deaths(0, 0), 20.25);
        }
        QCOMPARE(open({folder.path()}).populations().size(), 2U);
    }

    void namesTellThePopulationOfUntitledFiles() {
        const Folder folder;
        const QString deaths =
            folder.write("northern_ireland_deaths_2024.txt", untitled(hmdDeaths()));
        VERIFY_CONTAINS(
            errorOf<InputError>([&] {
                open({deaths, folder.write("japan exposures (1).txt", untitled(hmdExposures()))});
            }),
            "for Northern Ireland and the exposures for Japan");
    }

    void implausibleRatesGetANotice() {
        const QByteArray head = "Year Age Male\n2000 80 ";
        VERIFY_CONTAINS(joined(openPair(head + "2500", head + "1000000").notices), "is 0.0025");
        QCOMPARE(joined(openPair(head + "2500", head + "40000").notices), "");
    }

    void aBrokenPairDoesNotBlockItsFolder() {
        const Folder folder;
        folder.write("ISL.Deaths_1x1.txt", hmdDeaths("Iceland").chopped(20));
        folder.write("ISL.Exposures_1x1.txt", hmdExposures("Iceland"));
        VERIFY_CONTAINS(errorOf<InputError>([&] { open({folder.path()}); }), "cut off");
        folder.write("NOR.Deaths_1x1.txt", hmdDeaths());
        folder.write("NOR.Exposures_1x1.txt", hmdExposures());
        const Dataset data = open({folder.path()});
        QCOMPARE(data.populations().size(), 1U);
        VERIFY_CONTAINS(joined(data.notices), "ISL.Deaths_1x1.txt, line 27");
    }

    void titlesOutweighNames() {
        const Dataset data = openPair(hmdExposures(), hmdDeaths());
        QCOMPARE(data.series[0]->deaths(0, 0), 20.25);
    }

    void namesTheCause_data() {
        QTest::addColumn<QByteArray>("deaths");
        QTest::addColumn<QByteArray>("exposures");
        QTest::addColumn<QString>("cause");
        const QByteArray exposures = hmdExposures();
        const auto row = [&](const char* name, const QByteArray& deaths, const char* cause) {
            QTest::newRow(name) << deaths << exposures << cause;
        };
        row("empty", "", "Deaths_1x1.txt is empty");
        row("prose", "Dear colleague,\nhere are the files.\n", "names the columns Year and Age");
        row("login page", "<!DOCTYPE html>\n<html>", "web page");
        row("rates", hmdDeaths().replace("Deaths", "Death rates"), "holds death rates");
        row("other country", hmdDeaths("Iceland"), "for Iceland and the exposures for Norway");
        row("word", hmdDeaths().replace("30.25", "many"), "line 5: 'many' in the female column");
        row("negative", hmdDeaths().replace(" 30.25", "-30.25"), "line 5: the female count -30.25");
        row("repeated row", hmdDeaths() + "2000 1 1 1 2\n", "age 1 is already on line 5");
        row("cut in a row", hmdDeaths().chopped(20), "cut off");
        row("cut between rows", hmdDeaths().left(hmdDeaths().lastIndexOf("  2005")), "cut off");
        row("grouped ages", hmdDeaths().replace(" 1  ", " 1-4"), "'1-4' is a group");
        QTest::newRow("swapped") << untitled(exposures) << untitled(hmdDeaths()) << "swapped";
        QTest::newRow("same file twice")
            << untitled(exposures) << untitled(exposures) << "the same numbers";
        QTest::newRow("other years") << untitled(hmdDeaths()).replace("  200", "  199") << exposures
                                     << "cover 1990-1995 and the exposures 2000-2005";
    }

    void namesTheCause() {
        QFETCH(const QByteArray, deaths);
        QFETCH(const QByteArray, exposures);
        QFETCH(const QString, cause);
        VERIFY_CONTAINS(errorOf<InputError>([&] { openPair(deaths, exposures); }), cause);
    }

    void saysWhatIsMissing() {
        const Folder folder;
        VERIFY_CONTAINS(errorOf<InputError>([&] { open({folder.path("absent.txt")}); }),
                        "absent.txt");
        VERIFY_CONTAINS(errorOf<InputError>([&] { open({folder.path()}); }), "holds no deaths");
        VERIFY_CONTAINS(errorOf<InputError>([&] { open({folder.write("a.txt", hmdDeaths())}); }),
                        "no matching exposures file");
    }

    void damagedFilesAreReadOrRefused() {
        QRandomGenerator random(1);
        const QByteArray alphabet("0123456789 .,+-\n\r\t\"e\0\xff", 22);
        int refused = 0;
        constexpr int trials = 400;
        for (int trial = 0; trial < trials; ++trial) {
            QByteArray deaths = hmdDeaths();
            for (int edit = random.bounded(1, 4); edit > 0; --edit) {
                deaths.replace(random.bounded(deaths.size()), random.bounded(3),
                               alphabet.mid(random.bounded(alphabet.size()), 1));
            }
            try {
                for (const auto& series : openPair(deaths, hmdExposures()).series) {
                    QCOMPARE(series->deaths.values().size(), series->exposure.values().size());
                    QVERIFY(std::ranges::none_of(series->deaths.values(),
                                                 [](double d) { return d < 0 || std::isinf(d); }));
                }
            } catch (const InputError&) {
                ++refused;
            }
        }
        QVERIFY(refused > 0 && refused < trials);
    }

    void sampleIsDenmark() {
        const Dataset sample = sampleData();
        const Series& male = *sample.find("DNK", Sex::Male);
        QCOMPARE(male.ages.label(), "0-99+");
        QCOMPARE(male.years.label(), "1974-2012");
        // The first row of M.dk in the Epi package.
        QCOMPARE(male.deaths(0, 0), 459);
        COMPARE_NEAR(male.exposure(0, 0), 35963.33, 0.01);
        VERIFY_CONTAINS(QString::fromStdString(male.source), "Statistics Denmark");
    }

    void publishedFilesMatchAPlainReading_data() {
        QTest::addColumn<QString>("file");
        QTest::newRow("titled, with missing years") << "hmd/BEL.Deaths_1x1.txt";
        QTest::newRow("untitled") << "sweden-2022/deathsSweHMD.txt";
    }

    void publishedFilesMatchAPlainReading() {
        REQUIRE_SHARED_DATA();
        QFETCH(const QString, file);
        const Series male = *open({sharedPath(file)}).series.at(1);
        QCOMPARE(male.ages.label(), "0-110+");
        std::size_t cell = 0;
        for (const QByteArray& line : readFile(sharedPath(file)).split('\n')) {
            const QByteArrayList words = line.simplified().split(' ');
            if (words[0].toInt() > 0) {
                QCOMPARE(male.deaths.values()[cell++],
                         words[3] == "." ? missing : words[3].toDouble());
            }
        }
        QCOMPARE(cell, male.deaths.values().size());
    }

    void opensAFolderOfPublishedFiles() {
        REQUIRE_SHARED_DATA();
        const Dataset data = open({sharedPath("hmd")});
        QCOMPARE(data.populations().size(), 18U);
        QCOMPARE(data.series.size(), 54U);
    }

private:
    static std::vector<std::pair<const char*, Resave>> forms() {
        using Text = const QByteArray&;
        return {
            {"as published", [](Text f) { return f; }},
            {"no title", untitled},
            {"CRLF", [](Text f) { return QByteArray(f).replace("\n", "\r\n"); }},
            {"CR", [](Text f) { return QByteArray(f).replace("\n", "\r"); }},
            {"no last line end", [](Text f) { return f.chopped(1); }},
            {"byte-order mark", [](Text f) -> QByteArray { return "\xEF\xBB\xBF" + untitled(f); }},
            {"UTF-16",
             [](Text f) -> QByteArray {
                 return QStringEncoder(QStringEncoder::Utf16LE,
                                       QStringEncoder::Flag::WriteBom)(QString(f));
             }},
            {"commas", [](Text f) { return delimited(f, ","); }},
            {"tabs", [](Text f) { return delimited(f, "\t"); }},
            {"decimal commas", [](Text f) { return delimited(f, ";").replace('.', ','); }}};
    }
};

GRAUNT_SUITE(ImportTest);

} // namespace
} // namespace graunt::test

#include "import_test.moc"

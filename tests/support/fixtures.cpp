#include "support/fixtures.h"

#include <graunt/import.h>

#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace graunt::test {
namespace {

QByteArray hmdFile(const QByteArray& title, const std::function<double(int, int)>& female,
                   double maleExcess) {
    QByteArray text = title + ", \tLast modified: 01 Jan 2020;  Methods Protocol: v6 (2017)\n\n" +
                      "  Year          Age             Female            Male           Total\n";
    for (int year = 0; year < 6; ++year) {
        for (int age = 0; age < 4; ++age) {
            const double count = female(age, year);
            text += QString::asprintf("  %d %11d%s %17.2f %15.2f %15.2f\n", 2000 + year, age,
                                      age == 3 ? "+" : " ", count, count + maleExcess,
                                      2 * count + maleExcess)
                        .toUtf8();
        }
    }
    return text;
}

QStringList cellsOf(const QString& line) {
    static const QRegularExpression cell(R"re((?:^|,)(?:"((?:[^"]|"")*)"|([^,]*)))re");
    QStringList cells;
    for (const QRegularExpressionMatch& match : cell.globalMatch(line)) {
        cells.append(match.captured(1).replace("\"\"", "\"") + match.captured(2));
    }
    return cells;
}

} // namespace

QString Folder::path(const QString& name) const {
    return name.isEmpty() ? dir_.path() : dir_.filePath(name);
}

QString Folder::write(const QString& name, const QByteArray& contents) const {
    QDir().mkpath(QFileInfo(path(name)).path());
    QFile file(path(name));
    if (!file.open(QIODevice::WriteOnly) || file.write(contents) != contents.size()) {
        throw std::runtime_error("Cannot write a fixture.");
    }
    return file.fileName();
}

QStringList Folder::fileNames() const {
    return QDir(path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

QByteArray readFile(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QList<CsvRow> parseCsv(const QByteArray& text) {
    const QStringList lines = QString::fromUtf8(text).remove('\r').split('\n', Qt::SkipEmptyParts);
    const QStringList columns = cellsOf(lines.value(0));
    QList<CsvRow> rows;
    for (const QString& line : lines.mid(1)) {
        const QStringList cells = cellsOf(line);
        if (cells.size() != columns.size()) {
            throw std::runtime_error("A CSV row does not match its header.");
        }
        CsvRow& row = rows.emplace_back();
        for (qsizetype i = 0; i < cells.size(); ++i) {
            row[columns[i]] = cells[i];
        }
    }
    return rows;
}

QByteArray hmdDeaths(const QByteArray& country) {
    return hmdFile(
        country + ", Deaths (period 1x1)", [](int a, int t) { return 20.25 + 10 * a - t; }, 2);
}

QByteArray hmdExposures(const QByteArray& country) {
    return hmdFile(
        country + ", Exposure to risk (period 1x1)",
        [](int a, int t) { return 1000.5 + 100 * a + t; }, 0);
}

Series makeSeries(Range ages, Range years, double exposure,
                  const std::function<double(int, int)>& deaths) {
    Series series{.population = {"SIM", "Simulated"}, .ages = Axis(ages), .years = Axis(years)};
    series.exposure = series.deaths = Grid(series.ages.size(), series.years.size(), exposure);
    for (int year = 0; year < series.years.size(); ++year) {
        for (int age = 0; age < series.ages.size(); ++age) {
            series.deaths(age, year) = deaths(age, year);
        }
    }
    return series;
}

Dataset datasetOf(Series series) {
    return {{std::make_shared<const Series>(std::move(series))}};
}

ModelSpec quickSpec(const std::string& text) {
    ModelSpec spec = parseModelSpec(text);
    if (spec.id == "dysm") {
        spec.options.insert({{"chains", 2}, {"draws", 50}, {"warm_up", 50}, {"thinning", 1}});
    }
    if (spec.id == "ensemble") {
        spec.options.insert({{"members", "li-lee+lee-carter-svd"}, {"windows", 2}});
    }
    return spec;
}

Range agesFor(const std::string& id, Range ages) {
    return {modelInfo(id).needs.fromBirth ? 0 : ages.first, ages.last};
}

Results analyseSample(const std::string& model, Selection selection) {
    const ModelSpec spec = quickSpec(model);
    selection.sexes =
        fitsTogether(spec) ? std::vector{Sex::Female, Sex::Male} : std::vector{Sex::Male};
    selection.ages = agesFor(spec.id, selection.ages.value_or(Range{50, 89}));
    return analyse(sampleData(), {selection, spec, {.horizon = 10}});
}

QStringList compute(Graph& graph, int id) {
    QStringList ran;
    std::vector<int> ids = graph.upstreamOf(id);
    ids.push_back(id);
    for (const int one : ids) {
        if (!graph.isCurrent(one)) {
            graph.at(one).result = run(graph.planOf(one));
            ran.append(graph.at(one).kind.c_str());
        }
    }
    return ran;
}

const Term& findTerm(const std::vector<Term>& terms, const std::string& name, int component) {
    for (const Term& term : terms) {
        if (term.name == name && term.component == component) {
            return term;
        }
    }
    throw std::out_of_range("There is no term " + name);
}

Notice findNotice(const Notices& notices, const std::string& code) {
    const auto found = std::ranges::find(notices, code, &Notice::code);
    return found == notices.end() ? Notice{} : *found;
}

QString noticeText(const Notices& notices, const std::string& code) {
    const Notice notice = findNotice(notices, code);
    return notice.code.empty() ? "none" : QString::fromStdString(notice.text);
}

bool allFinite(std::span<const double> values) {
    return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

QString joined(const std::vector<std::string>& messages) {
    QString text;
    for (const std::string& message : messages) {
        text += QString::fromStdString(message) + '\n';
    }
    return text;
}

} // namespace graunt::test

#include "support/tables.h"

#include "support/fixtures.h"

#include <QFileInfo>

#include <cmath>

namespace graunt::test {
namespace {

QString numberOf(const Series& series, Grid Series::* numbers, int age, int year) {
    const double value = (series.*numbers)(age, year);
    return std::isnan(value) ? "." : QString::number(value, 'f', 2);
}

QString labelOf(const Axis& axis, int index) {
    return QString::fromStdString(axis.label(index));
}

QString differenceBetween(const Grid& actual, const Grid& expected, double tolerance) {
    for (std::size_t cell = 0; cell < expected.values().size(); ++cell) {
        const double one = actual.values()[cell];
        const double other = expected.values()[cell];
        if (!(std::abs(one - other) <= tolerance) && !(std::isnan(one) && std::isnan(other))) {
            return QString("cell %1 is %2, not %3")
                .arg(cell)
                .arg(one, 0, 'g', 17)
                .arg(other, 0, 'g', 17);
        }
    }
    return {};
}

} // namespace

const Dataset& smallSample() {
    static const Dataset sample = select(sampleData(), {.years = Range{2009, 2012}});
    return sample;
}

Rows hmdRows(const Dataset& data, Grid Series::* numbers) {
    Rows rows{{"Year", "Age", "Female", "Male", "Total"}};
    const Series& first = *data.series.at(0);
    for (int year = 0; year < first.years.size(); ++year) {
        for (int age = 0; age < first.ages.size(); ++age) {
            rows.append({labelOf(first.years, year), labelOf(first.ages, age)});
            for (const auto& series : data.series) {
                rows.last().append(numberOf(*series, numbers, age, year));
            }
        }
    }
    return rows;
}

Rows longRows(const Dataset& data) {
    Rows rows{{"Sex", "Year", "Age", "Deaths", "Exposure"}};
    for (const auto& series : data.series) {
        for (int year = 0; year < series->years.size(); ++year) {
            for (int age = 0; age < series->ages.size(); ++age) {
                rows.append({std::string(toString(series->sex)).c_str(),
                             labelOf(series->years, year), labelOf(series->ages, age),
                             numberOf(*series, &Series::deaths, age, year),
                             numberOf(*series, &Series::exposure, age, year)});
            }
        }
    }
    return rows;
}

Rows matrixRows(const Series& series, Grid Series::* numbers) {
    Rows rows{{"age"}};
    for (int age = 0; age < series.ages.size(); ++age) {
        rows.append({labelOf(series.ages, age)});
    }
    for (int year = 0; year < series.years.size(); ++year) {
        rows[0].append(labelOf(series.years, year));
        for (int age = 0; age < series.ages.size(); ++age) {
            rows[age + 1].append(numberOf(series, numbers, age, year));
        }
    }
    return rows;
}

QByteArray textOf(const Rows& rows, const QString& delimiter) {
    QString text;
    for (const QStringList& row : rows) {
        text += row.join(delimiter) + '\n';
    }
    return text.toUtf8();
}

ImportRequest requestFor(const QStringList& paths) {
    ImportRequest request;
    for (const QString& path : paths) {
        request.sources.push_back({QFileInfo(path).filesystemFilePath()});
    }
    return request;
}

Dataset importPaths(const QStringList& paths) {
    return importFiles(requestFor(paths).sources);
}

Dataset importContents(const NamedContents& files, ImportRequest request) {
    const Folder folder;
    QStringList paths;
    for (const auto& [name, contents] : files) {
        paths.append(folder.write(name, contents));
    }
    request.sources = requestFor(paths).sources;
    return importData(request);
}

QString differenceBetween(const Dataset& actual, const Dataset& expected, double tolerance) {
    if (actual.series.size() != expected.series.size()) {
        return QString("%1 series, not %2").arg(actual.series.size()).arg(expected.series.size());
    }
    for (std::size_t at = 0; at < expected.series.size(); ++at) {
        const Series& one = *actual.series[at];
        const Series& other = *expected.series[at];
        if (one.sex != other.sex || one.ages != other.ages || one.years != other.years) {
            return QString::fromStdString(one.label() + " has " + one.ages.label() + " in " +
                                          one.years.label());
        }
        for (const auto numbers : {&Series::deaths, &Series::exposure}) {
            if (QString found = differenceBetween(one.*numbers, other.*numbers, tolerance);
                !found.isEmpty()) {
                return found;
            }
        }
    }
    return {};
}

} // namespace graunt::test

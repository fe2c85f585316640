#pragma once

#include <graunt/graph.h>
#include <graunt/results.h>

#include <QMap>
#include <QTemporaryDir>

#include <functional>

namespace graunt::test {

/// A folder that is removed with the object.
class Folder {
public:
    QString path(const QString& name = {}) const;
    /// Returns the file's path.
    QString write(const QString& name, const QByteArray& contents) const;
    QStringList fileNames() const;

private:
    QTemporaryDir dir_;
};

QByteArray readFile(const QString& path);

/// Rows by column name. Quoted cells may hold commas, but not line ends.
using CsvRow = QMap<QString, QString>;
QList<CsvRow> parseCsv(const QByteArray& text);

/// Small files in the HMD's layout: ages 0-3+, years 2000-2005. In the cell with indices (a, t),
/// female deaths are 20.25 + 10 a - t and male deaths 2 more; exposures are 1000.5 + 100 a + t.
QByteArray hmdDeaths(const QByteArray& country = "Norway");
QByteArray hmdExposures(const QByteArray& country = "Norway");

/// One series with the given deaths by the indices of age and year, and the same exposure in each.
Series makeSeries(Range ages, Range years, double exposure,
                  const std::function<double(int age, int year)>& deaths);
Dataset datasetOf(Series series);

/// The specification, with quick members or with chains too short to converge, if it has any.
ModelSpec quickSpec(const std::string& text);
/// Those ages, but from 0 for a model that needs that.
Range agesFor(const std::string& id, Range ages);

/// The bundled Danish males, by default at the ages 50-89, with the quickSpec and a forecast of
/// ten years. A model that fits its series together gets the females too, as its first.
Results analyseSample(const std::string& model, Selection selection = {});

/// Brings a node and all that is upstream up to date. Returns the kinds of those that it ran.
QStringList compute(Graph& graph, int id);

/// Throws if there is none.
const Term& findTerm(const std::vector<Term>& terms, const std::string& name, int component = 0);

/// The first notice with that code, or an empty notice.
Notice findNotice(const Notices& notices, const std::string& code);
/// The text of that notice, or "none".
QString noticeText(const Notices& notices, const std::string& code);

bool allFinite(std::span<const double> values);

QString joined(const std::vector<std::string>& messages);

} // namespace graunt::test

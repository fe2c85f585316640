#pragma once

#include "import/files/documents.h"
#include "import/tables/layout.h"

#include <map>

namespace graunt {

/// One series of a table, as far as its columns tell it from the others.
struct SeriesKey {
    std::string population;
    Statistic statistic = Statistic::Unknown;
    std::optional<Sex> sex;

    auto operator<=>(const SeriesKey&) const = default;
};

/// One number, and where the table puts it.
struct CellRecord {
    enum class Part : std::uint8_t { Whole, LowerTriangle, UpperTriangle };

    double value = missing;
    int line = 0;
    Label year;
    Label age;
    Part part = Part::Whole;
    /// Its one mark may yet prove to separate thousands.
    DecimalMark unsureMark = DecimalMark::Unknown;
};

struct TableRecords {
    /// Each series' records are in the order of the file.
    std::map<SeriesKey, std::vector<CellRecord>> series;
    int lastRowLine = 0;
    std::vector<std::string> notices;
};

/// A document that has been found to hold a table.
struct TableSource {
    DataFile document;
    Layout layout;
    /// Of the columns that do not name their own.
    Statistic statistic = Statistic::Unknown;
    /// The user's word on this table, and on any that gives no sure sign.
    DecimalMark decimalMark = DecimalMark::Unknown;
    DecimalMark fallbackMark = DecimalMark::Unknown;
};

/// The series that have a number, in order of appearance. Both functions read the stream to its
/// end, and throw InputError, naming the line.
std::vector<SeriesKey> scanSeries(ByteStream& stream, const TableSource& table,
                                  const ImportBudget& budget);
TableRecords readRecords(ByteStream& stream, const TableSource& table,
                         const std::vector<SeriesKey>& wanted, const ImportBudget& budget);

} // namespace graunt

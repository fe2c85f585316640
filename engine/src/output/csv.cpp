#include <graunt/tables.h>

#include <fmt/format.h>

#include <cmath>
#include <iterator>
#include <ostream>

namespace graunt {
namespace {

/// A spreadsheet that is set to another delimiter starts a cell there too, whatever the quotes.
std::string withoutFormulas(std::string text) {
    const auto isAmong = [](std::string_view signs, char c) {
        return signs.find(c) != std::string_view::npos;
    };
    for (std::size_t at = text.size(); at-- > 1;) {
        const std::size_t before = text.find_last_not_of('"', at - 1);
        if (isAmong("=+-@", text[at]) && before != std::string::npos &&
            isAmong(",;\t\r\n", text[before])) {
            text.insert(at, 1, '\'');
        }
    }
    const std::size_t first = text.find_first_not_of(" \"");
    if (first != std::string::npos && isAmong("=+-@\t\r\n", text[first])) {
        text.insert(0, 1, '\'');
    }
    return text;
}

void appendText(std::string& line, const std::string& text, char delimiter) {
    if (text.find_first_of(std::string("\"\r\n") + delimiter) == std::string::npos) {
        line += text;
        return;
    }
    line += '"';
    for (const char c : text) {
        line.append(c == '"' ? 2 : 1, c);
    }
    line += '"';
}

void writeRow(std::ostream& out, const TableRow& row, CsvFormat format, std::string& line) {
    line.clear();
    for (const TableCell& cell : row) {
        if (&cell != row.data()) {
            line += format.delimiter;
        }
        if (const auto* text = std::get_if<std::string>(&cell)) {
            appendText(line, withoutFormulas(*text), format.delimiter);
        } else if (const auto* whole = std::get_if<int>(&cell)) {
            line += std::to_string(*whole);
        } else if (const double number = std::get<double>(cell); !std::isnan(number)) {
            const auto start = std::ssize(line);
            fmt::format_to(std::back_inserter(line), "{}", number);
            if (format.decimalComma) {
                std::replace(line.begin() + start, line.end(), '.', ',');
            }
        }
    }
    out << line << '\n';
}

} // namespace

void writeCsv(std::ostream& out, const Table& table, char delimiter) {
    writeCsvAs(out, table, {delimiter});
}

void writeCsvAs(std::ostream& out, const Table& table, CsvFormat format) {
    std::string line;
    out << (format.byteOrderMark ? "\xEF\xBB\xBF" : "");
    writeRow(out, {table.columns.begin(), table.columns.end()}, format, line);
    for (std::size_t index = 0; index < table.rowCount && out; ++index) {
        writeRow(out, table.row(index), format, line);
    }
}

} // namespace graunt

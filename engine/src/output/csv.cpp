#include <graunt/tables.h>

#include <fmt/format.h>

#include <cmath>
#include <iterator>
#include <ostream>

namespace graunt {
namespace {

void appendText(std::string& line, std::string text, char delimiter) {
    if (!text.empty() && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos) {
        text.insert(0, 1, '\'');
    }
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

void writeRow(std::ostream& out, const TableRow& row, char delimiter, std::string& line) {
    line.clear();
    for (const TableCell& cell : row) {
        if (&cell != row.data()) {
            line += delimiter;
        }
        if (const auto* text = std::get_if<std::string>(&cell)) {
            appendText(line, *text, delimiter);
        } else if (const auto* whole = std::get_if<int>(&cell)) {
            line += std::to_string(*whole);
        } else if (const double number = std::get<double>(cell); !std::isnan(number)) {
            fmt::format_to(std::back_inserter(line), "{}", number);
        }
    }
    out << line << '\n';
}

} // namespace

void writeCsv(std::ostream& out, const Table& table, char delimiter) {
    std::string line;
    writeRow(out, {table.columns.begin(), table.columns.end()}, delimiter, line);
    for (std::size_t index = 0; index < table.rowCount && out; ++index) {
        writeRow(out, table.row(index), delimiter, line);
    }
}

} // namespace graunt

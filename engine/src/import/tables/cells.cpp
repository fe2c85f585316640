#include "import/tables/cells.h"

#include "text.h"

#include <algorithm>

namespace graunt {
namespace {

bool isBlank(char c) {
    return c == ' ' || c == '\t';
}

/// Just past the quote that closes the one at `at`; a doubled quote closes nothing.
std::size_t quoteEnd(std::string_view line, std::size_t at) {
    while (at < line.size() && line[at] == '"') {
        at = line.find('"', at + 1);
        if (at == std::string_view::npos) {
            break;
        }
        ++at;
    }
    return at;
}

std::string_view unquoted(std::string_view cell) {
    const bool quoted = cell.size() >= 2 && cell.front() == cell.back() &&
                        (cell.front() == '"' || cell.front() == '\'');
    return quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

} // namespace

bool splitCells(std::string_view line, char delimiter, Cells& cells) {
    const bool byBlanks = delimiter == ' ';
    cells.clear();
    for (std::size_t at = 0; at <= line.size(); ++at) {
        while (at < line.size() && isBlank(line[at]) && (byBlanks || line[at] != delimiter)) {
            ++at;
        }
        if (byBlanks && at == line.size()) {
            break;
        }
        const std::size_t start = at;
        at = quoteEnd(line, at);
        if (at == std::string_view::npos) {
            cells.push_back(line.substr(start));
            return false;
        }
        while (at < line.size() && !(byBlanks ? isBlank(line[at]) : line[at] == delimiter)) {
            ++at;
        }
        const std::string_view cell = line.substr(start, at - start);
        cells.push_back(unquoted(byBlanks ? cell : trimmed(cell)));
    }
    return true;
}

bool holdsNoData(std::string_view line) {
    const auto first = std::ranges::find_if(line, [](char c) { return !isBlank(c); });
    // #N/A and #REF! are a spreadsheet's cells, and no comments.
    if (first != line.end() && *first == '#') {
        const std::string_view rest(first + 1, line.end());
        return !rest.starts_with("N/A") && !rest.starts_with("REF!") && !rest.starts_with("VALUE!");
    }
    return std::all_of(first, line.end(),
                       [](char c) { return !isDigit(c) && contains(" \t,;|\"-=_", {&c, 1}); });
}

bool marksMissing(std::string_view cell) {
    return cell.empty() ||
           (!isDigit(cell[0]) && cell.size() <= 4 &&
            isOneOf(lowered(cell), {".", "..", "...", "na", "n/a", "#n/a", "nan", "null", "<na>"}));
}

} // namespace graunt

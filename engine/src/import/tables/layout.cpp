#include "import/tables/layout.h"

#include "text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace graunt {
namespace {

using Lines = std::vector<std::string>;

/// A comma may be a decimal mark and a space may be within a name, so those come last.
constexpr std::array delimiters{';', '\t', '|', ',', ' '};
constexpr std::size_t previewRows = 12;
/// Enough for the widest matrix that the plausible years allow.
constexpr std::size_t mostColumns = 2000;

Cells cellsOf(std::string_view line, char delimiter) {
    Cells cells;
    splitCells(line, delimiter, cells);
    cells.resize(std::min(cells.size(), mostColumns));
    return cells;
}

bool looksLikeRow(const Cells& cells) {
    const auto numbers = std::ranges::count_if(cells, [](std::string_view cell) {
        return cell == "." || (cell.find_first_not_of("0123456789.,+-eE") == std::string::npos &&
                               std::ranges::any_of(cell, isDigit));
    });
    return numbers >= 3 && 5 * numbers > 2 * (std::ssize(cells) - std::ranges::count(cells, ""));
}

int nextRow(const Lines& lines, int from) {
    return static_cast<int>(std::find_if_not(lines.begin() + from, lines.end(), holdsNoData) -
                            lines.begin());
}

/// NumPy and others write the column names as a comment.
std::string_view uncommented(std::string_view line) {
    return trimmed(line).starts_with('#') ? line.substr(line.find('#') + 1) : line;
}

/// `header` and `firstRow` are indices of lines; -1 for no header.
Layout layoutAt(const Lines& lines, char delimiter, int header, int firstRow) {
    Layout layout{.delimiter = delimiter, .headerLine = header + 1, .firstRowLine = firstRow + 1};
    for (int line = 0; line < (header < 0 ? firstRow : header); ++line) {
        layout.title.append(lines[line]).push_back('\n');
    }
    for (int line = firstRow; line < std::ssize(lines) && layout.rows.size() < previewRows;
         line = nextRow(lines, line + 1)) {
        const Cells cells = cellsOf(lines[line], delimiter);
        layout.rows.emplace_back(cells.begin(), cells.end());
    }
    if (header < 0) {
        return layout;
    }
    const Cells names = cellsOf(uncommented(lines[header]), delimiter);
    layout.header.assign(names.begin(), names.end());
    // R's write.table gives its row names no column name.
    const auto hasRowName = [&](const std::vector<std::string>& row) {
        return row.size() == names.size() + 1 && !row.back().empty();
    };
    if (!layout.rows.empty() && hasRowName(layout.rows[0])) {
        Layout shifted = layout;
        shifted.header.insert(shifted.header.begin(), "");
        shifted.rename(shifted.header);
        if (shifted.columns.isComplete() &&
            shifted.columns.fit(cellsOf(lines[firstRow], delimiter))) {
            return shifted;
        }
    }
    layout.rename(layout.header);
    return layout;
}

bool firstRowFits(const Layout& layout) {
    return !layout.rows.empty() &&
           layout.columns.fit(Cells(layout.rows[0].begin(), layout.rows[0].end()));
}

/// "Deaths by year and age" has the words of a header, among others.
bool isProse(const Layout& layout) {
    return layout.delimiter == ' ' &&
           std::ranges::any_of(layout.header, [](const std::string& word) {
               return isOneOf(lowered(word), {"by", "and", "of", "for", "in", "per"});
           });
}

/// Where tabs set off one name for each cell, the blanks lie within names.
bool splitsNames(const Layout& layout, std::string_view header) {
    return layout.delimiter == ' ' && !layout.rows.empty() &&
           layout.header.size() > layout.rows[0].size() &&
           cellsOf(header, '\t').size() == layout.rows[0].size();
}

std::optional<Layout> findNamedColumns(const Lines& lines) {
    std::optional<Layout> doubtful;
    for (int line = 0; line < std::ssize(lines); ++line) {
        bool isRow = false;
        for (const char delimiter : delimiters) {
            const Cells cells = cellsOf(lines[line], delimiter);
            if (cells.size() < 2) {
                continue;
            }
            isRow |= looksLikeRow(cells);
            Layout layout = layoutAt(lines, delimiter, line, nextRow(lines, line + 1));
            if (!layout.columns.isComplete() || isProse(layout) ||
                splitsNames(layout, lines[line])) {
                continue;
            }
            if (firstRowFits(layout)) {
                return layout;
            }
            if (!doubtful && !layout.columns.isMatrix()) {
                doubtful = std::move(layout);
            }
        }
        // A matrix's header looks like a row, but nothing below a row is a header.
        if (isRow && line + 1 < std::ssize(lines) && !holdsNoData(lines[line]) &&
            std::ranges::any_of(delimiters, [&](char delimiter) {
                return looksLikeRow(cellsOf(lines[line + 1], delimiter)) &&
                       cellsOf(lines[line + 1], delimiter).size() ==
                           cellsOf(lines[line], delimiter).size();
            })) {
            break;
        }
    }
    return doubtful;
}

std::optional<Layout> findRows(const Lines& lines) {
    int above = -1;
    for (int line = nextRow(lines, 0); line < std::ssize(lines); line = nextRow(lines, line + 1)) {
        for (const char delimiter : delimiters) {
            const Cells row = cellsOf(lines[line], delimiter);
            if (looksLikeRow(row)) {
                const auto names = above < 0 ? 0 : std::ssize(cellsOf(lines[above], delimiter));
                const bool isHeader = names > 1 && std::abs(names - std::ssize(row)) <= 1;
                return layoutAt(lines, delimiter, isHeader ? above : -1, line);
            }
        }
        above = line;
    }
    return std::nullopt;
}

} // namespace

void Layout::rename(const std::vector<std::string>& names) {
    Cells samples(names.size());
    for (const auto& row : rows) {
        for (std::size_t at = 0; at < samples.size() && at < row.size(); ++at) {
            samples[at] = marksMissing(samples[at]) ? std::string_view(row[at]) : samples[at];
        }
    }
    columns = interpretColumns(names, samples);
}

Layout findLayout(const Lines& lines) {
    if (auto layout = findNamedColumns(lines)) {
        return std::move(*layout);
    }
    return findRows(lines).value_or(Layout{.title = fmt::format("{}", fmt::join(lines, "\n"))});
}

std::vector<std::string> suggestColumns(const Layout& layout) {
    if (layout.rows.size() < 2 || layout.rows[1].size() < 3 || !parseYear(layout.rows[0][0])) {
        return {};
    }
    const std::size_t count = layout.rows[0].size();
    if (layout.rows[0][0] == layout.rows[1][0] || layout.rows[0][1] == layout.rows[1][1]) {
        if (count == 5) {
            return {"Year", "Age", "Female", "Male", "Total"};
        }
        if (count == 10) {
            return {"Year", "Age", "mx", "qx", "ax", "lx", "dx", "Lx", "Tx", "ex"};
        }
        return count == 3 ? Lines{"Year", "Age", "Value"} : Lines{};
    }
    // A row for each year: the HMD's abridged ages, or single ones.
    constexpr std::size_t mostAbridged = 25;
    std::vector<std::string> names{"Year"};
    for (int age = 0; names.size() < count;) {
        const int next = count > mostAbridged || age == 0 ? age + 1 : age / 5 * 5 + 5;
        const bool isOpen = names.size() + 1 == count && (count <= mostAbridged || age == 110);
        names.push_back(isOpen ? fmt::format("{}+", age) : toString(Range{age, next - 1}));
        age = next;
    }
    return names;
}

} // namespace graunt

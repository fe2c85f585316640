#include "import/table_head.h"

#include "import/text_file.h"
#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <optional>

namespace graunt {
namespace {

constexpr int maximumTitleLines = 20;
constexpr std::string_view whatToOpen =
    "Graunt needs period deaths and exposures by single age and year: Deaths_1x1.txt and "
    "Exposures_1x1.txt from the Human Mortality Database.";

/// The line's columns, if it names both a year and an age column.
std::optional<TableHead> readColumnNames(std::string_view line, char delimiter,
                                         std::vector<std::string_view>& others) {
    std::vector<std::string_view> cells;
    splitCells(line, delimiter, cells);
    TableHead head{.delimiter = delimiter, .columnCount = static_cast<int>(cells.size())};
    others.clear();
    for (int column = 0; column < head.columnCount; ++column) {
        const std::string name = lowered(cells[column]);
        const auto sex = parseSex(name);
        if (name == "year" && head.yearColumn < 0) {
            head.yearColumn = column;
        } else if (name == "age" && head.ageColumn < 0) {
            head.ageColumn = column;
        } else if (sex && !head.sexColumns.contains(*sex)) {
            head.sexColumns[*sex] = column;
        } else if (!name.empty()) {
            others.push_back(cells[column]);
        }
    }
    return head.yearColumn >= 0 && head.ageColumn >= 0 ? std::optional(head) : std::nullopt;
}

void refuseOtherLayouts(const TableHead& head, const std::vector<std::string_view>& others,
                        std::string_view name) {
    for (const std::string_view column : others) {
        const std::string lower = lowered(column);
        if (lower == "cohort") {
            throw InputError(wrongContentsMessage(name, "Lexis triangles"));
        }
        if (lower == "popname") {
            throw InputError(wrongContentsMessage(name, "several populations in one table"));
        }
        if (lower == "year" || lower == "age" || parseSex(lower)) {
            throw InputError(fmt::format("{}, line {}: the column {} appears twice.", name,
                                         head.line, quote(column)));
        }
    }
    if (head.sexColumns.empty()) {
        throw InputError(fmt::format("{}, line {}: there is no Female, Male or Total column. {}",
                                     name, head.line, whatToOpen));
    }
}

} // namespace

std::string wrongContentsMessage(std::string_view name, std::string_view contents) {
    return fmt::format("{} holds {}. {}", name, contents, whatToOpen);
}

TableHead readTableHead(std::string_view text, std::string_view name) {
    if (trimmed(text).empty()) {
        throw InputError(fmt::format("{} is empty.", name));
    }
    const std::string start = lowered(text.substr(0, 1024));
    if (contains(start, "<html") || contains(start, "<!doctype html")) {
        throw InputError(fmt::format("{} is a web page, not data. The HMD sends its login page if "
                                     "you are logged out: log in and download the file again.",
                                     name));
    }

    std::string title;
    std::string_view rest = text;
    std::vector<std::string_view> others;
    for (int line = 1; line <= maximumTitleLines && !rest.empty(); ++line) {
        const std::string_view content = takeLine(rest);
        for (const char delimiter : {';', ',', '|', '\t', ' '}) {
            auto head = readColumnNames(content, delimiter, others);
            const bool isProse = head && head->sexColumns.empty() && line == 1 &&
                                 !identifyByTitle(content).otherContents.empty();
            if (!head || isProse) {
                continue;
            }
            head->title = identifyByTitle(title);
            head->line = line;
            head->bodyOffset = text.size() - rest.size();
            if (!head->title.otherContents.empty()) {
                throw InputError(wrongContentsMessage(name, head->title.otherContents));
            }
            refuseOtherLayouts(*head, others, name);
            return *head;
        }
        title.append(content).push_back('\n');
    }
    if (const std::string other = identifyByTitle(title).otherContents; !other.empty()) {
        throw InputError(wrongContentsMessage(name, other));
    }
    throw InputError(
        fmt::format("{} has no line that names the columns Year and Age. {}", name, whatToOpen));
}

} // namespace graunt

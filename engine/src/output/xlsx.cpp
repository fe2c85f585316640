#include "output/xlsx.h"

#include "files/replace_file.h"
#include "text.h"

#include <graunt/table_layout.h>

#include <fmt/format.h>
#include <nlohmann/json.hpp>
#include <xlsxwriter.h>

#include <algorithm>
#include <clocale>
#include <cmath>
#include <map>
#include <set>

#ifdef __APPLE__
#include <utility>
#include <xlocale.h>
#endif

namespace graunt {
namespace {

/// libxlsxwriter prints numbers with printf, which would give a decimal comma in many languages
/// and so a damaged file. This sets the plain C locale, for the calling thread alone.
class PlainLocale {
public:
#ifdef _WIN32
    PlainLocale()
        : mode_(_configthreadlocale(_ENABLE_PER_THREAD_LOCALE)),
          before_(std::setlocale(LC_NUMERIC, nullptr)) {
        std::setlocale(LC_NUMERIC, "C");
    }
    ~PlainLocale() {
        std::setlocale(LC_NUMERIC, before_.c_str());
        _configthreadlocale(mode_);
    }
#else
    PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), before_(uselocale(plain_)) {}
    ~PlainLocale() {
        uselocale(before_);
        freelocale(plain_);
    }
#endif
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;

private:
#ifdef _WIN32
    int mode_;
    std::string before_;
#else
    locale_t plain_;
    locale_t before_;
#endif
};

/// Valid UTF-8 of at most so many bytes, without the characters that XML cannot hold.
std::string soundText(std::string text, std::size_t longest) {
    if (std::ranges::any_of(text, [](unsigned char c) { return c >= 0x80; })) {
        using nlohmann::json;
        text = json::parse(json(text).dump(-1, ' ', false, json::error_handler_t::replace));
        replaceAll(text, "\xEF\xBF\xBE", " ");
        replaceAll(text, "\xEF\xBF\xBF", " ");
    }
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; }, ' ');
    const auto isInsideCharacter = [&](std::size_t at) {
        return (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U;
    };
    while (longest < text.size() && isInsideCharacter(longest)) {
        --longest;
    }
    return text.substr(0, longest);
}

std::string allowedSheetName(const std::string& wanted, const std::string& suffix) {
    constexpr std::size_t longestName = 31;
    std::string name = soundText(wanted, longestName - suffix.size());
    std::ranges::replace_if(name, [](char c) { return contains("[]:*?/\\'\n\t", {&c, 1}); }, ' ');
    name = trimmed(name);
    return (name.empty() ? "Sheet" : name) + suffix;
}

/// Excel ignores case in a sheet's name, in every alphabet, and keeps the name History for itself.
class SheetNamer {
public:
    std::string take(const std::string& wanted) {
        for (int copy = 1;; ++copy) {
            std::string name =
                allowedSheetName(wanted, copy == 1 ? "" : fmt::format(" ({})", copy));
            std::string key = lowered(name);
            std::ranges::replace_if(key, [](unsigned char c) { return c >= 0x80; }, '?');
            if (taken_.insert(key).second) {
                return name;
            }
        }
    }

private:
    std::set<std::string> taken_{"history"};
};

class XlsxWriter {
public:
    XlsxWriter(const std::filesystem::path& path, std::stop_token stop) : stop_(std::move(stop)) {
        // Rows then go to the disk as they come, and a large table costs no memory.
        lxw_workbook_options options{};
        options.constant_memory = LXW_TRUE;
        book_ = workbook_new_opt(toUtf8(path).c_str(), &options);
        if (book_ == nullptr) {
            throw std::bad_alloc();
        }
    }
    XlsxWriter(const XlsxWriter&) = delete;
    XlsxWriter& operator=(const XlsxWriter&) = delete;
    ~XlsxWriter() { close(); }

    void add(const Sheet& sheet, const std::string& name, SheetNamer& namer) {
        constexpr std::size_t mostRows = LXW_ROW_MAX - 1;
        if (sheet.table.columns.size() > LXW_COL_MAX) {
            error_ = fmt::format("the sheet {} would have more columns than Excel allows", name);
        }
        for (std::size_t first = 0; error_.empty() && (first == 0 || first < sheet.table.rowCount);
             first += mostRows) {
            addPart(sheet, first == 0 ? name : namer.take(name), first,
                    std::min(mostRows, sheet.table.rowCount - first));
        }
    }

    /// Returns the first error, if there was any.
    std::string close() {
        if (book_ != nullptr) {
            note(workbook_close(std::exchange(book_, nullptr)));
        }
        return error_;
    }

private:
    enum class Look : std::uint8_t { Plain, Prose, Alert, TextHeading, NumberHeading };

    void note(lxw_error error) {
        if (error != LXW_NO_ERROR && error_.empty()) {
            error_ = lxw_strerror(error);
            error_.erase(error_.find_last_not_of('.') + 1);
        }
    }

    lxw_format* formatOf(Look look, const std::string& numberFormat) {
        lxw_format*& format = formats_[{look, numberFormat}];
        if (format != nullptr) {
            return format;
        }
        format = workbook_add_format(book_);
        if (!numberFormat.empty()) {
            format_set_num_format(format, numberFormat.c_str());
        }
        if (look == Look::TextHeading || look == Look::NumberHeading) {
            format_set_bold(format);
            format_set_bottom(format, LXW_BORDER_THIN);
            format_set_align(format, look == Look::TextHeading ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
        } else if (look != Look::Plain) {
            format_set_text_wrap(format);
            format_set_align(format, LXW_ALIGN_LEFT);
            format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
        }
        if (look == Look::Alert) {
            format_set_bold(format);
            format_set_font_color(format, 0xB2182B);
        }
        return format;
    }

    void write(lxw_worksheet* target, std::size_t row, std::size_t column, const TableCell& cell,
               Look look, lxw_format* ofNumber) {
        constexpr std::size_t longestText = 32'000;
        const auto down = static_cast<lxw_row_t>(row);
        const auto along = static_cast<lxw_col_t>(column);
        const auto* number = std::get_if<double>(&cell);
        if (const auto* whole = std::get_if<int>(&cell)) {
            note(worksheet_write_number(target, down, along, *whole, formatOf(look, {})));
        } else if (number != nullptr && std::isfinite(*number)) {
            note(worksheet_write_number(target, down, along, *number, ofNumber));
        } else if (std::string text = cellText(cell); !text.empty()) {
            // Excel would read _x0041_ as the letter A, and libxlsxwriter <r>...</r> as markup.
            replaceAll(text, "_x0", "_x005F_x0");
            text = soundText(text.starts_with("<r>") ? text + ' ' : text, longestText);
            // With the format "@" the cell stays text even when it is edited.
            note(worksheet_write_string(target, down, along, text.c_str(),
                                        formatOf(look, text.size() < 256 ? "@" : "")));
        }
    }

    /// From the heading and the first rows, in characters.
    static double widthOf(const Table& table, std::size_t column, const ColumnSpec& spec) {
        constexpr std::size_t rowsMeasured = 60;
        std::size_t widest = std::max<std::size_t>(table.columns[column].size(), 7);
        for (std::size_t row = 0;
             spec.type == ColumnSpec::Type::Text && row < std::min(table.rowCount, rowsMeasured);
             ++row) {
            widest = std::max(widest, cellText(table.row(row)[column]).size());
        }
        const std::size_t least = spec.type == ColumnSpec::Type::Number ? 10 : 0;
        return static_cast<double>(std::clamp<std::size_t>(widest, least, widestColumn) + 2);
    }

    void addPart(const Sheet& sheet, const std::string& name, std::size_t first,
                 std::size_t count) {
        lxw_worksheet* target = workbook_add_worksheet(book_, name.c_str());
        if (target == nullptr) {
            error_ = "no temporary file could be made for it";
            return;
        }
        const Table& table = sheet.table;
        const std::vector<ColumnSpec> columns = columnsOf(table, sheet.columns);
        std::vector<lxw_format*> formats;
        Look look = Look::Plain;
        for (std::size_t at = 0; const ColumnSpec& column : columns) {
            const double width = widthOf(table, at, column);
            const auto along = static_cast<lxw_col_t>(at);
            note(worksheet_set_column(target, along, along, width, nullptr));
            look = width > widestColumn ? Look::Prose : look;
            const int decimals = column.decimals.value_or(0);
            formats.push_back(formatOf(Look::Plain, !column.decimals ? ""
                                                    : decimals == 0
                                                        ? "0"
                                                        : "0." + std::string(decimals, '0')));
            // A year above a column of a matrix is a number, so that a lookup finds it.
            const auto year = parseInteger(column.name);
            write(target, 0, at++, year ? TableCell(*year) : TableCell(column.name),
                  column.type == ColumnSpec::Type::Text ? Look::TextHeading : Look::NumberHeading,
                  nullptr);
        }
        const auto frozen = std::ranges::find(columns, ColumnSpec::Role::Value, &ColumnSpec::role);
        worksheet_freeze_panes(target, 1, static_cast<lxw_col_t>(frozen - columns.begin()));
        for (std::size_t row = 0; row < count && error_.empty() && !stop_.stop_requested(); ++row) {
            const bool isAlert = std::ranges::count(sheet.alerts, first + row) > 0;
            for (std::size_t at = 0; const TableCell& cell : table.row(first + row)) {
                write(target, row + 1, at, cell, isAlert ? Look::Alert : look, formats[at]);
                ++at;
            }
        }
    }

    static constexpr std::size_t widestColumn = 90;

    PlainLocale locale_;
    std::stop_token stop_;
    lxw_workbook* book_ = nullptr;
    std::map<std::pair<Look, std::string>, lxw_format*> formats_;
    std::string error_;
};

} // namespace

std::vector<std::string> sheetNamesOf(std::span<const Sheet> sheets) {
    SheetNamer namer;
    std::vector<std::string> names;
    for (const Sheet& sheet : sheets) {
        names.push_back(namer.take(sheet.name));
    }
    return names;
}

std::string writeXlsx(const std::filesystem::path& path, std::span<const Sheet> sheets,
                      const std::stop_token& stop) {
    XlsxWriter writer(path, stop);
    SheetNamer namer;
    const std::vector<std::string> names = sheetNamesOf(sheets);
    for (const std::string& name : names) {
        namer.take(name);
    }
    for (std::size_t at = 0; at < sheets.size() && !stop.stop_requested(); ++at) {
        writer.add(sheets[at], names[at], namer);
    }
    return writer.close();
}

void writeWorkbook(const std::filesystem::path& path, std::span<const Sheet> sheets,
                   const std::stop_token& stop) {
    replaceFileThrough(
        path, [&](const std::filesystem::path& draft) { return writeXlsx(draft, sheets, stop); },
        stop);
}

} // namespace graunt

#include "figure/ticks.h"
#include "pages/readable_table.h"
#include "report/report.h"
#include "text/markdown.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace graunt::ui {
namespace {

struct PrintedColumn {
    QString heading;
    bool isText = false;
    QStringList cells;

    /// In characters. A heading can break between its words.
    qsizetype width() const {
        constexpr qsizetype gap = 2;
        constexpr qsizetype widestText = 24;
        qsizetype longest = 0;
        for (const QString& text : cells + heading.split(' ')) {
            longest = std::max(longest, text.size());
        }
        return std::min(longest, widestText) + gap;
    }
};

using PrintedColumns = std::vector<PrintedColumn>;

QString printedText(const TableCell& cell) {
    const auto* number = std::get_if<double>(&cell);
    return number == nullptr || std::isnan(*number) ? QString::fromStdString(cellText(cell))
                                                    : formatNumber(*number, 5);
}

QString htmlOfColumns(const PrintedColumns& columns) {
    const auto cell = [](const char* tag, const PrintedColumn& column, const QString& text) {
        return QString("<%1 align=\"%2\">%3</%1>")
            .arg(tag, column.isText ? "left" : "right", text.toHtmlEscaped());
    };
    QString html = "<table cellspacing=\"0\">\n<thead><tr>";
    for (const PrintedColumn& column : columns) {
        html += cell("th", column, column.heading);
    }
    html += "</tr></thead>\n";
    for (qsizetype row = 0; row < columns.front().cells.size(); ++row) {
        html += "<tr>";
        for (const PrintedColumn& column : columns) {
            html += cell("td", column, column.cells[row]);
        }
        html += "</tr>\n";
    }
    return html + "</table>\n";
}

/// As many tables as the width of the page calls for, each with the first `keys` columns.
QString htmlWithinPage(const PrintedColumns& columns, std::size_t keys) {
    constexpr qsizetype pageWidth = 84;
    const auto firstValue = columns.begin() + static_cast<std::ptrdiff_t>(keys);
    QString html;
    PrintedColumns part(columns.begin(), firstValue);
    for (auto column = firstValue; column != columns.end(); ++column) {
        const qsizetype width =
            std::transform_reduce(part.begin(), part.end(), column->width(), std::plus(),
                                  std::mem_fn(&PrintedColumn::width));
        if (keys > 0 && part.size() > keys && width > pageWidth) {
            html += htmlOfColumns(part);
            part.resize(keys);
        }
        part.push_back(*column);
    }
    return html + htmlOfColumns(part);
}

} // namespace

void Report::addHeading(int level, const QString& text) {
    body += QString("<h%1>%2</h%1>\n").arg(QString::number(level), text.toHtmlEscaped());
}

void Report::addParagraph(const QString& text, const char* style) {
    body +=
        QString("<p class=\"%1\">%2</p>\n").arg(style, text.toHtmlEscaped().replace('\n', "<br>"));
}

void Report::addText(const QString& text) {
    static const QRegularExpression emptyLine(R"(\n\s*\n)");
    for (const QString& paragraph : text.trimmed().split(emptyLine, Qt::SkipEmptyParts)) {
        QStringList parts = ('\n' + paragraph).split("\n- ");
        if (const QString opening = parts.takeFirst().trimmed(); !opening.isEmpty()) {
            addParagraph(opening);
        }
        addList(parts);
    }
}

void Report::addList(const QStringList& items) {
    if (items.isEmpty()) {
        return;
    }
    body += "<ul>\n";
    for (const QString& item : items) {
        body += "<li>" + item.toHtmlEscaped() + "</li>\n";
    }
    body += "</ul>\n";
}

void Report::addTable(const Table& table, std::size_t keys) {
    PrintedColumns columns(table.columns.size());
    for (std::size_t row = 0; row < table.rowCount; ++row) {
        for (std::size_t at = 0; const TableCell& cell : table.row(row)) {
            columns[at].heading = QString::fromStdString(table.columns[at]);
            columns[at].isText =
                std::holds_alternative<std::string>(cell) && (keys == 0 || at < keys);
            columns[at++].cells.append(printedText(cell));
        }
    }
    body += table.rowCount == 0 ? QString() : htmlWithinPage(columns, keys);
}

void Report::addTable(const ReadableTable& table) {
    constexpr std::size_t mostCells = 3000;
    if (table.rowCount() == 0 || table.columnCount() == 0) {
        addParagraph(QObject::tr("No row of this table meets its filters."), "warning");
        return;
    }
    PrintedColumns columns(table.columnCount());
    const std::size_t rows =
        std::clamp<std::size_t>(mostCells / columns.size(), 1, table.rowCount());
    for (std::size_t row = 0; row < rows; ++row) {
        for (int at = 0; const TableCell& cell : table.row(row)) {
            // In print, the columns of a life table go by their symbols.
            columns[at].heading = table.column(at).formula.empty()
                                      ? table.heading(at)
                                      : QString::fromStdString(table.column(at).name);
            columns[at].isText = std::holds_alternative<std::string>(cell) &&
                                 table.column(at).type == ColumnSpec::Type::Text;
            columns[at].cells.append(table.text(at, cell));
            ++at;
        }
    }
    body += htmlWithinPage(columns, table.keyCount());
    if (rows < table.rowCount()) {
        addParagraph(
            QObject::tr("These are the first %L1 of %L2 rows. The report's workbook has them all.")
                .arg(rows)
                .arg(table.rowCount()),
            "warning");
    }
}

void Report::addPicture(Drawing drawing) {
    body += QString("<p class=\"chart\"><img src=\"%1%2\"></p>\n")
                .arg(drawingScheme)
                .arg(drawings.size());
    drawings.push_back(std::move(drawing));
}

void Report::addAnchor(const QString& name) {
    body += QString("<a name=\"%1\"></a>").arg(name.toHtmlEscaped());
}

void Report::addMarkdown(const QString& markdown) {
    body += htmlOfMarkdown(withFormulasDrawn(markdown, fontSize, drawings));
}

} // namespace graunt::ui

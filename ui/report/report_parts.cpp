#include "export/chart_export.h"
#include "figure/ticks.h"
#include "report/report.h"
#include "text/markdown.h"

#include <cmath>

namespace graunt::ui {
namespace {

QString cellOf(const TableCell& cell) {
    if (const auto* text = std::get_if<std::string>(&cell)) {
        return "<td>" + QString::fromStdString(*text).toHtmlEscaped() + "</td>";
    }
    const auto* whole = std::get_if<int>(&cell);
    const double number = whole != nullptr ? *whole : std::get<double>(cell);
    return "<td align=\"right\">" + (std::isnan(number) ? "" : formatNumber(number, 5)) + "</td>";
}

} // namespace

void Report::addHeading(int level, const QString& text) {
    body += QString("<h%1>%2</h%1>\n").arg(QString::number(level), text.toHtmlEscaped());
}

void Report::addParagraph(const QString& text, const char* style) {
    body += QString("<p class=\"%1\">%2</p>\n").arg(style, text.toHtmlEscaped());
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

void Report::addTable(const Table& table) {
    if (table.rowCount == 0) {
        return;
    }
    body += "<table cellspacing=\"0\">\n<thead><tr>";
    const TableRow first = table.row(0);
    for (std::size_t column = 0; const std::string& name : table.columns) {
        body += QString("<th align=\"%1\">%2</th>")
                    .arg(std::holds_alternative<std::string>(first.at(column++)) ? "left" : "right",
                         QString::fromStdString(name).toHtmlEscaped());
    }
    body += "</tr></thead>\n";
    for (std::size_t row = 0; row < table.rowCount; ++row) {
        body += "<tr>";
        for (const TableCell& cell : table.row(row)) {
            body += cellOf(cell);
        }
        body += "</tr>\n";
    }
    body += "</table>\n";
}

void Report::addChart(const Figure& figure) {
    // Three go on a page, unless the type has been made large for another use.
    const double height = 7.4 * std::max(1.0, figure.fontSize.value_or(0) / 9.0);
    body += QString("<p class=\"chart\"><img src=\"%1%2\"></p>\n")
                .arg(drawingScheme)
                .arg(drawings.size());
    drawings.push_back(drawingOf(figure, {}, {.width = 17, .height = height}));
}

void Report::addMarkdown(const QString& markdown) {
    body += htmlOfMarkdown(withFormulasDrawn(markdown, fontSize, drawings));
}

} // namespace graunt::ui

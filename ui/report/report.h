#pragma once

#include "report/pace.h"
#include "text/drawing.h"

namespace graunt::ui {

/// For any format.
struct Report {
    static constexpr int fontSize = 13;

    QString title;
    /// The part of HTML that Qt can set too. Each picture is one of the drawings.
    QString body;
    std::vector<Drawing> drawings;

    /// These take plain text, which may come from a file.
    void addHeading(int level, const QString& text);
    void addParagraph(const QString& text, const char* style = "plain");
    void addList(const QStringList& items);
    void addTable(const Table& table);
    void addChart(const Figure& figure);
    /// This takes Graunt's own.
    void addMarkdown(const QString& markdown);
};

/// One file that needs no other, and runs no script.
QByteArray htmlOf(const Report& report, const Pace& pace = {});
/// On A4, with vector charts.
QByteArray pdfOf(const Report& report, const Pace& pace = {});

} // namespace graunt::ui

#pragma once

#include "text/drawing.h"

#include <graunt/tables.h>

#include <QStringList>

#include <stop_token>

class QTextDocument;

namespace graunt::ui {

class ReadableTable;

/// A report as it is set, for any format.
struct Report {
    static constexpr int fontSize = 13;

    QString title;
    /// The part of HTML that Qt can set too. Each picture is one of the drawings.
    QString body;
    std::vector<Drawing> drawings;

    /// These take plain text, which may come from a file or from the user.
    void addHeading(int level, const QString& text);
    void addParagraph(const QString& text, const char* style = "plain");
    /// An empty line starts a new paragraph, and lines that start with a dash make a list.
    void addText(const QString& text);
    void addList(const QStringList& items);
    /// With `keys`, a table that is too wide is cut into several, which all repeat that many
    /// columns.
    void addTable(const Table& table, std::size_t keys = 0);
    /// Only the first rows of a long one.
    void addTable(const ReadableTable& table);
    void addPicture(Drawing drawing);
    /// A place that the preview can scroll to.
    void addAnchor(const QString& name);
    /// This takes Graunt's own.
    void addMarkdown(const QString& markdown);
};

/// Gives a document the report's text and style. Its pictures need a PicturePainter.
void setReport(QTextDocument& document, const Report& report);

// These two run on any thread, once the report's drawings are recordings.

/// One file that needs no other, and runs no script.
QByteArray htmlOf(const Report& report, const std::stop_token& stop = {});
/// On A4, with vector charts.
QByteArray pdfOf(const Report& report, const std::stop_token& stop = {});

} // namespace graunt::ui

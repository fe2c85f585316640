#pragma once

#include "text/drawing.h"

#include <QStringList>
#include <QTextDocument>

#include <vector>

namespace graunt::ui {

/// A picture whose source is this and a number stands for the drawing at that place in a list.
inline constexpr QLatin1String drawingScheme("drawing:");

/// Replaces each formula, in $ or $$ as on GitHub, by a picture that it adds to `drawings`. Throws
/// InputError for one that cannot be set.
QString withFormulasDrawn(QString markdown, double fontSize, std::vector<Drawing>& drawings);

/// As GitHub's, but any HTML in it stays text.
void readMarkdown(QTextDocument& document, const QString& markdown);

/// Its paragraphs, lists, emphasis and pictures as plain HTML, with links as their text.
QString htmlOfMarkdown(const QString& markdown);

/// What stands under the "## " heading of that title; empty if there is none.
QString sectionOf(const QString& markdown, const QString& title);

} // namespace graunt::ui

#include "text/markdown.h"

#include "text/formula.h"

#include <QRegularExpression>
#include <QTextBlock>

namespace graunt::ui {
namespace {

QString htmlOf(const QTextBlock& block) {
    QString html;
    for (auto part = block.begin(); !part.atEnd(); ++part) {
        const QTextCharFormat format = part.fragment().charFormat();
        QString text = part.fragment().text().toHtmlEscaped();
        if (format.isImageFormat()) {
            text = QString("<img src=\"%1\">").arg(format.toImageFormat().name().toHtmlEscaped());
        }
        for (const auto& [holds, tag] : {std::pair{format.fontFixedPitch(), "code"},
                                         {format.fontItalic(), "i"},
                                         {format.fontWeight() > QFont::Normal, "b"}}) {
            text = holds ? QString("<%1>%2</%1>").arg(tag, text) : text;
        }
        html += text;
    }
    return html;
}

} // namespace

QString withFormulasDrawn(QString markdown, double fontSize, std::vector<Drawing>& drawings) {
    // Code comes first, so that its dollars are passed over. As in Pandoc, "$5 and $6" is no
    // formula.
    static const QRegularExpression formula(
        R"(```[\s\S]*?```|`[^`\n]*`|(?<=\n) {4}.*|\\\$|\$\$([\s\S]+?)\$\$|\$([^\s$](?:[^$]*?[^\s$])?)\$(?!\d))");
    for (auto match = formula.match(markdown); match.hasMatch();) {
        qsizetype end = match.capturedEnd();
        if (const int group = match.lastCapturedIndex(); group > 0) {
            const QString picture =
                QString("![formula](%1%2)").arg(drawingScheme).arg(drawings.size());
            const bool isDisplayed = group == 1;
            drawings.push_back(typeset(match.captured(group).simplified(),
                                       fontSize * (isDisplayed ? 1.15 : 1.05), isDisplayed));
            markdown.replace(match.capturedStart(), match.capturedLength(), picture);
            end = match.capturedStart() + picture.size();
        }
        match = formula.match(markdown, end);
    }
    return markdown;
}

void readMarkdown(QTextDocument& document, const QString& markdown) {
    document.setMarkdown(markdown,
                         QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                             QTextDocument::MarkdownNoHTML);
}

QString htmlOfMarkdown(const QString& markdown) {
    QTextDocument document;
    readMarkdown(document, markdown);
    QString html;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        if (block.textList() != nullptr) {
            const auto starts = block.previous().textList() == nullptr;
            const auto ends = block.next().textList() == nullptr;
            html += QString("%1<li>%2</li>%3\n")
                        .arg(starts ? "<ul>" : "", htmlOf(block), ends ? "</ul>" : "");
        } else if (block.length() > 1) {
            const bool isPicture = block.text() == QChar(QChar::ObjectReplacementCharacter);
            html +=
                QString("<p%1>%2</p>\n").arg(isPicture ? " class=\"formula\"" : "", htmlOf(block));
        }
    }
    return html;
}

QString sectionOf(const QString& markdown, const QString& title) {
    return markdown.section("\n## " + title + '\n', 1).section("\n## ", 0, 0).trimmed();
}

} // namespace graunt::ui

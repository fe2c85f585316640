#pragma once

#include <QTextBrowser>

namespace graunt::ui {

class PicturePainter;

/// Shows Markdown with its formulas. It opens web links, and leaves the others to its owner.
class MarkdownView : public QTextBrowser {
    Q_OBJECT

public:
    explicit MarkdownView(QWidget* parent = nullptr);

    /// Links and pictures are found from `location`. Throws InputError for a bad formula.
    void showText(const QString& markdown, const QUrl& location);
    /// Scrolls to the first heading that starts so, and marks it.
    void showHeading(const QString& start);
    void showEnd();
    /// Without a frame or a background, and as tall as its text.
    void actAsLabel();

Q_SIGNALS:
    void pageRequested(const QUrl& page);

protected:
    QVariant loadResource(int type, const QUrl& name) override;
    void changeEvent(QEvent* event) override;

private:
    void render();

    PicturePainter* pictures_;
    QString markdown_;
    QUrl location_;
};

} // namespace graunt::ui

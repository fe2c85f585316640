#pragma once

#include <QDialog>

class QListWidget;

namespace graunt::ui {

class MarkdownView;

/// The manual, as compiled in from docs/.
class HelpWindow : public QDialog {
    Q_OBJECT

public:
    explicit HelpWindow(QWidget* parent);

    /// Of a model's page, `option` is the key to scroll to.
    void showPage(const QString& page, const QString& option = {});

private:
    void addHeading(const QString& title);
    void addPage(const QString& page, const QString& title);

    QListWidget* contents_;
    MarkdownView* view_;
};

/// Says what F1 opens within the widget. An option's page is that of a widget around it.
void setHelpPage(QWidget& widget, const QString& page);
void setHelpOption(QWidget& widget, const QString& option);

/// Opens the manual over the widget's window, at that page or at whatever explains the widget.
void openHelp(QWidget& from, const QString& page = {});
/// The same for a link into the manual, such as qrc:/docs/window.md.
QString pageOfLink(const QUrl& link);

void showAbout(QWidget* parent);

} // namespace graunt::ui

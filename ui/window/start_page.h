#pragma once

#include <QScrollArea>

class QBoxLayout;
class QLabel;

namespace graunt::ui {

/// What an empty project shows.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    explicit StartPage(QWidget* parent = nullptr);

    void setRecent(const QStringList& paths);

Q_SIGNALS:
    void sampleRequested();
    void openRequested();
    void projectRequested();
    void helpRequested();
    /// Of a lesson or a recent project.
    void pathChosen(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QBoxLayout* makeOffers();
    QBoxLayout* makeLists();
    QWidget* makeLink(const QString& name, const QString& text, const QString& path);

    QWidget* recent_;
    QLabel* steps_;
};

} // namespace graunt::ui

#include "window/start_page.h"

#include "learn/lesson.h"
#include "widgets/widgets.h"

#include <QBoxLayout>
#include <QCommandLinkButton>
#include <QDir>
#include <QLabel>
#include <QToolButton>

namespace graunt::ui {
namespace {

QBoxLayout* makeTitle(int em) {
    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/resources/icons/graunt.svg").pixmap(5 * em));
    QLabel* name = heading("Graunt");
    scaleFont(*name, 2.5);
    auto* title = new QVBoxLayout;
    title->addWidget(name);
    title->addWidget(plainLabel(
        StartPage::tr("Fit mortality models, explore their forecasts, and export them.")));
    auto* top = new QHBoxLayout;
    top->setSpacing(em);
    top->addWidget(logo);
    top->addLayout(title, 1);
    return top;
}

} // namespace

StartPage::StartPage(QWidget* parent) : QScrollArea(parent), recent_(new QWidget) {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setWidget(new QWidget);
    widget()->setBackgroundRole(QPalette::Base);
    const int em = QFontInfo(font()).pixelSize();
    auto* content = new QWidget;
    whenFontChanges(*content, [content] {
        content->setMaximumWidth(72 * QFontInfo(content->font()).pixelSize());
    });
    auto* halves = new QHBoxLayout;
    halves->setSpacing(2 * em);
    halves->addLayout(makeOffers(), 5);
    halves->addLayout(makeLists(), 4);
    auto* column = new QVBoxLayout(content);
    column->addStretch(2);
    column->addLayout(makeTitle(em));
    column->addSpacing(2 * em);
    column->addLayout(halves);
    column->addStretch(3);

    auto* page = new QHBoxLayout(widget());
    page->addStretch(1);
    page->addWidget(content, 100);
    page->addStretch(1);
}

QBoxLayout* StartPage::makeOffers() {
    auto* column = new QVBoxLayout;
    column->setSpacing(4);
    const auto offer = [&](const char* id, const QString& text, const QString& detail,
                           void (StartPage::*signal)()) {
        auto* button = new QCommandLinkButton(text, detail);
        button->setObjectName(id);
        button->setIcon(QIcon(":/resources/icons/play.svg"));
        button->setCursor(Qt::PointingHandCursor);
        column->addWidget(button);
        connect(button, &QAbstractButton::clicked, this, signal);
    };
    offer("startSample", tr("Forecast the sample"),
          tr("Denmark, 1974-2012, from Statistics Denmark through the Epi package for R."),
          &StartPage::sampleRequested);
    offer("startOpen", tr("Open HMD files…"),
          tr("Choose or drop a file, a zip, a workbook or a folder."), &StartPage::openRequested);
    offer("startProject", tr("Open a project…"),
          tr("Saved data, fits and charts, in one .graunt file."), &StartPage::projectRequested);
    offer("startHelp", tr("Read the manual"), tr("The window, the models and the command line."),
          &StartPage::helpRequested);

    column->addSpacing(fontMetrics().height());
    column->addWidget(heading(tr("To get Human Mortality Database files")));
    auto* steps = new QLabel;
    const QString text =
        tr("1. Register, free of charge, at <a href='https://www.mortality.org'>mortality.org</a>, "
           "and log in.<br>2. On a country's page, under Period data, find Deaths and "
           "Exposure-to-risk.<br>3. Save the 1x1 file of each into one folder.");
    steps->setText(text);
    steps->setOpenExternalLinks(true);
    steps->setTextInteractionFlags(Qt::TextBrowserInteraction);
    steps->setWordWrap(true);
    column->addWidget(steps);
    column->addStretch();
    return column;
}

QBoxLayout* StartPage::makeLists() {
    auto* column = new QVBoxLayout;
    column->setSpacing(2);
    column->addSpacing(fontMetrics().height() / 2);
    column->addWidget(heading(tr("Lessons")));
    for (int number = 1; const auto& [path, title] : availableLessons()) {
        column->addWidget(makeLink(QString("startLesson%1").arg(number),
                                   QString("%1. %2").arg(QString::number(number), title), path));
        ++number;
    }
    column->addSpacing(fontMetrics().height());
    auto* recent = new QVBoxLayout(recent_);
    recent->setContentsMargins({});
    recent->setSpacing(2);
    recent->addWidget(heading(tr("Recent projects")));
    column->addWidget(recent_);
    column->addStretch();
    return column;
}

QWidget* StartPage::makeLink(const QString& name, const QString& text, const QString& path) {
    auto* link = new QToolButton;
    link->setObjectName(name);
    link->setText(withoutMnemonics(
        fontMetrics().elidedText(text, Qt::ElideRight, 24 * fontMetrics().height())));
    link->setAutoRaise(true);
    link->setCursor(Qt::PointingHandCursor);
    connect(
        link, &QToolButton::clicked, this, [this, path] { Q_EMIT pathChosen(path); },
        Qt::QueuedConnection);
    return link;
}

void StartPage::setRecent(const QStringList& paths) {
    qDeleteAll(recent_->findChildren<QToolButton*>());
    for (const QString& path : paths) {
        QWidget* link = makeLink("startRecent", QFileInfo(path).completeBaseName(), path);
        link->setToolTip(toolTipOf(QDir::toNativeSeparators(path)));
        recent_->layout()->addWidget(link);
    }
    recent_->setVisible(!paths.isEmpty());
}

} // namespace graunt::ui

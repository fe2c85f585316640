#include "window/start_page.h"

#include "forms/widgets.h"

#include <QBoxLayout>
#include <QCommandLinkButton>
#include <QLabel>

namespace graunt::ui {

StartPage::StartPage(QWidget* parent) : QWidget(parent) {
    setAutoFillBackground(true);
    setBackgroundRole(QPalette::Base);
    const int em = QFontInfo(font()).pixelSize();
    auto* content = new QWidget;
    content->setFixedWidth(48 * em);
    auto* column = new QVBoxLayout(content);

    auto* logo = new QLabel;
    logo->setPixmap(QIcon(":/resources/icons/graunt.svg").pixmap(5 * em));
    QLabel* name = heading("Graunt");
    QFont large = name->font();
    large.setPixelSize(5 * em / 2);
    name->setFont(large);
    auto* title = new QVBoxLayout;
    title->addWidget(name);
    title->addWidget(
        plainLabel(tr("Fit mortality models, explore their forecasts, and export them.")));
    auto* top = new QHBoxLayout;
    top->setSpacing(em);
    top->addWidget(logo);
    top->addLayout(title, 1);
    column->addLayout(top);
    column->addSpacing(2 * em);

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
    offer("startHelp", tr("Read the manual"), tr("The window, the models and the command line."),
          &StartPage::helpRequested);

    column->addSpacing(2 * em);
    column->addWidget(heading(tr("To get Human Mortality Database files")));
    auto* steps = new QLabel(
        tr("1. Register, free of charge, at <a href='https://www.mortality.org'>mortality.org</a>, "
           "and log in.<br>2. On a country's page, under Period data, find Deaths and "
           "Exposure-to-risk.<br>3. Save the 1x1 file of each into one folder."));
    steps->setOpenExternalLinks(true);
    steps->setWordWrap(true);
    column->addWidget(steps);

    auto* page = new QVBoxLayout(this);
    page->addStretch(2);
    page->addWidget(content, 0, Qt::AlignHCenter);
    page->addStretch(3);
}

} // namespace graunt::ui

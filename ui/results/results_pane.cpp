#include "results/results_pane.h"

#include "forms/widgets.h"
#include "results/banner.h"
#include "results/chart_grid.h"
#include "results/table_pane.h"
#include "results/view_controls.h"

#include <QLabel>
#include <QStackedWidget>
#include <QTabBar>
#include <QVBoxLayout>

namespace graunt::ui {

ResultsPane::ResultsPane(QWidget* parent)
    : QWidget(parent), tabs_(new QTabBar), summary_(plainLabel()),
      error_(new Banner(Banner::Kind::Error, "fitError")),
      warnings_(new Banner(Banner::Kind::Warning, "warnings")), stack_(new QStackedWidget),
      charts_(new ChartGrid), tables_(new TablePane), controls_(new ViewControls) {
    tabs_->setObjectName("tabs");
    tabs_->setExpanding(false);
    // So that a click on a tab ends an edit in the form.
    tabs_->setFocusPolicy(Qt::StrongFocus);
    summary_->setObjectName("summary");
    summary_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    stack_->addWidget(charts_);
    stack_->addWidget(tables_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 4, 8, 4);
    column->setSpacing(5);
    column->addWidget(tabs_);
    column->addWidget(summary_);
    column->addWidget(error_);
    column->addWidget(warnings_);
    column->addWidget(stack_, 1);
    column->addWidget(controls_);

    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        tabTitle_ = tabs_->tabText(index);
        refresh();
    });
    connect(controls_, &ViewControls::changed, this, &ResultsPane::refresh);
    connect(tables_, &TablePane::choiceChanged, this, &ResultsPane::refresh);
}

void ResultsPane::setPages(ResultPages pages) {
    pages_ = std::move(pages);
    QStringList titles;
    for (const Page& page : pages_.pages) {
        titles.append(page.title);
    }
    if (!pages_.tables.empty()) {
        titles.append(tr("Tables"));
    }
    const QSignalBlocker blocker(tabs_);
    while (tabs_->count() > 0) {
        tabs_->removeTab(0);
    }
    for (const QString& title : titles) {
        tabs_->addTab(title);
    }
    tabs_->setCurrentIndex(std::max(0, static_cast<int>(titles.indexOf(tabTitle_))));
    // A tab bar that changes while it is hidden does not tell its layout.
    tabs_->updateGeometry();

    if (!titles.isEmpty()) {
        controls_->setLimits(pages_);
    }
    warnings_->setMessages(pages_.warnings);
    tables_->setTables(pages_);
    charts_->resetZooms();
    setStatus({}, {});
    refresh();
}

void ResultsPane::setStatus(const QString& status, const QString& error) {
    QFont font = summary_->font();
    font.setBold(!status.isEmpty());
    summary_->setFont(font);
    summary_->setText(status.isEmpty() ? pages_.summary : status);
    error_->setMessages(error.isEmpty() ? QStringList{} : QStringList{error});
}

ViewSettings ResultsPane::viewSettings() const {
    return controls_->settings();
}

void ResultsPane::refresh() {
    const int index = tabs_->currentIndex();
    if (index == std::ssize(pages_.pages)) {
        controls_->offer(tables_->controls());
        tables_->refresh(viewSettings());
        stack_->setCurrentWidget(tables_);
        return;
    }
    const Page* page = index < 0 ? nullptr : &pages_.pages.at(index);
    controls_->offer(page == nullptr ? Controls{} : page->controls);
    charts_->setFigures(page == nullptr ? std::vector<Figure>{} : page->figures(viewSettings()),
                        pages_.name);
    stack_->setCurrentWidget(charts_);
}

} // namespace graunt::ui

#include "results/results_pane.h"

#include "results/chart_grid.h"
#include "results/leaderboard.h"
#include "results/notice_bar.h"
#include "results/table_pane.h"
#include "results/view_controls.h"
#include "widgets/banner.h"
#include "widgets/widgets.h"

#include <QComboBox>
#include <QLabel>
#include <QStackedWidget>
#include <QTabBar>
#include <QVBoxLayout>

namespace graunt::ui {

ResultsPane::ResultsPane(Jobs& jobs, QWidget* parent)
    : QWidget(parent), job_(jobs, this), tabs_(new QTabBar), series_(new QComboBox),
      summary_(plainLabel()), error_(new Banner(Banner::Kind::Error, "fitError")),
      workError_(new Banner(Banner::Kind::Error, "workError")), notices_(new NoticeBar),
      leaderboard_(new Leaderboard), stack_(new QStackedWidget), charts_(new ChartGrid),
      tables_(new TablePane), controls_(new ViewControls) {
    tabs_->setObjectName("tabs");
    tabs_->setAccessibleName(tr("Results"));
    tabs_->setExpanding(false);
    // So that a click on a tab ends an edit in the form.
    tabs_->setFocusPolicy(Qt::StrongFocus);
    series_->setObjectName("series");
    series_->setAccessibleName(tr("Series shown"));
    series_->setToolTip(tr("Which of the series the charts show"));
    series_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    series_->hide();
    summary_->setObjectName("summary");
    summary_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    stack_->addWidget(charts_);
    stack_->addWidget(tables_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(4, 4, 8, 4);
    column->setSpacing(5);
    column->addWidget(tabs_);
    auto* about = new QHBoxLayout;
    about->addWidget(series_);
    about->addWidget(summary_, 1);
    column->addLayout(about);
    column->addWidget(error_);
    column->addWidget(workError_);
    column->addWidget(notices_);
    column->addWidget(leaderboard_);
    column->addWidget(stack_, 1);
    column->addWidget(controls_);

    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        tabId_ = tabs_->tabData(index).toString();
        job_.abandon();
        refresh();
    });
    connect(series_, &QComboBox::currentIndexChanged, this, &ResultsPane::seriesChosen,
            Qt::QueuedConnection);
    connect(leaderboard_, &Leaderboard::fitRequested, this, &ResultsPane::fitRequested);
    connect(notices_, &NoticeBar::remedyChosen, this, &ResultsPane::remedyChosen);
    connect(controls_, &ViewControls::changed, this, &ResultsPane::refresh);
    connect(controls_, &ViewControls::settingChanged, this, &ResultsPane::viewEdited);
    connect(charts_, &ChartGrid::editorOpened, this, &ResultsPane::chartEditorOpened);
    connect(charts_, &ChartGrid::chartEdited, this, &ResultsPane::chartEdited);
    connect(tables_, &TablePane::choiceChanged, this, &ResultsPane::refresh);
}

void ResultsPane::setPages(ResultPages pages) {
    job_.abandon();
    pages_ = std::move(pages);
    const QSignalBlocker blocker(tabs_);
    while (tabs_->count() > 0) {
        tabs_->removeTab(0);
    }
    const auto addTab = [this](const Page& page) {
        const int index = tabs_->addTab(page.title);
        tabs_->setTabData(index, page.id);
        if (tabId_ == page.id) {
            tabs_->setCurrentIndex(index);
        }
    };
    std::ranges::for_each(pages_.pages, addTab);
    if (!pages_.tables.empty()) {
        addTab({"tables", tr("Tables")});
    }
    // A tab bar that changes while it is hidden does not tell its layout.
    tabs_->updateGeometry();

    controls_->rest();
    setItems(*series_, pages_.seriesNames, pages_.series);
    series_->setVisible(!pages_.seriesNames.isEmpty());
    notices_->setNotices({});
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

void ResultsPane::setEdits(const ChartEdits& edits) {
    charts_->setEdits(edits);
}

void ResultsPane::showCsvFormat() {
    tables_->showCsvFormat();
}

const Options& ResultsPane::view() const {
    return controls_->wanted();
}

void ResultsPane::setView(const Options& view) {
    controls_->setWanted(view);
}

void ResultsPane::want(const Focus& focus) {
    tabId_ = focus.table.isEmpty() ? focus.tab : "tables";
    charts_->maximiseNext(focus.chart);
    tables_->want(focus.table);
}

ViewSettings ResultsPane::settings() const {
    return viewOf(pages_, controls_->wanted());
}

void ResultsPane::refresh() {
    const int index = tabs_->currentIndex();
    workError_->setMessages({});
    showNotices();
    const Page* page =
        index < 0 || index == std::ssize(pages_.pages) ? nullptr : &pages_.pages.at(index);
    leaderboard_->setVisible(page != nullptr && page->ranking);
    if (page != nullptr && page->ranking) {
        leaderboard_->setRanking(page->ranking(settings()));
    }
    if (index == std::ssize(pages_.pages)) {
        showTable();
        return;
    }
    controls_->offer(page == nullptr ? Controls{} : page->controls);
    charts_->setFigures(page == nullptr ? std::vector<Figure>{} : page->figures(settings()),
                        pages_.name, page == nullptr ? QString() : editPrefixOf(pages_, *page));
    stack_->setCurrentWidget(charts_);
    if (page != nullptr && page->pending) {
        prepare(page->pending());
    }
}

void ResultsPane::showNotices() {
    Notices notices = pages_.noticesOfView ? pages_.noticesOfView(settings()) : Notices();
    addNotices(notices, pages_.notices);
    notices_->setNotices(notices);
}

void ResultsPane::showTable() {
    job_.abandon();
    const NamedTable& table = tables_->chosen();
    controls_->offer(table.controls);
    stack_->setCurrentWidget(tables_);
    tables_->fill(table.slow ? Table{} : table.make(settings(), {}));
    if (table.slow) {
        startWork<Table>([make = table.make, view = settings()](
                             const std::stop_token& stop) { return make(view, stop); },
                         [this](Table made) {
                             tables_->fill(std::move(made));
                             showNotices();
                         });
    }
}

// Work that is running goes on as the controls move, or playing the years would never let it end.
void ResultsPane::prepare(Preparation preparation) {
    if (preparation && !job_.isRunning()) {
        startWork<bool>(
            [preparation = std::move(preparation)](const std::stop_token& stop) {
                preparation(stop);
                return true;
            },
            [this](bool) { refresh(); });
    }
}

template <typename Value>
void ResultsPane::startWork(std::function<Value(const std::stop_token&)> work,
                            std::function<void(Value)> done) {
    job_.start<Value>(
        tr("Working out life tables"),
        [work = std::move(work)](const FitControl& control) { return work(control.stop); },
        [this, done = std::move(done)](Outcome<Value> outcome) {
            if (outcome.value) {
                done(std::move(*outcome.value));
            } else {
                workError_->setMessages(
                    {outcome.error.isEmpty()
                         ? tr("The life tables were cancelled. Open this tab again to have them.")
                         : outcome.error});
            }
        });
}

} // namespace graunt::ui

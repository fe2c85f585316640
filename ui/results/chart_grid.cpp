#include "results/chart_grid.h"

#include "export/chart_editor.h"
#include "widgets/widgets.h"

#include <QEvent>
#include <QScrollBar>

#include <algorithm>

namespace graunt::ui {

ChartGrid::ChartGrid(QWidget* parent) : QScrollArea(parent) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    setWidget(new QWidget);
    whenFontChanges(*this, [this] { arrange(); });
    connect(verticalScrollBar(), &QScrollBar::actionTriggered, this,
            [this] { sinceScroll_.start(); });
}

void ChartGrid::addCard() {
    auto* card = cards_.emplace_back(new ChartCard(widget()));
    card->view().installEventFilter(this);
    connect(card, &ChartCard::editRequested, this, [this, card] { edit(*card); });
    connect(card, &ChartCard::maximiseToggled, this, [this, card] {
        const QString& id = card->view().figure().id;
        maximised_ = maximised_ == id ? QString() : id;
        arrange();
        ensureWidgetVisible(card, 0, 0);
    });
}

void ChartGrid::fill(ChartCard& card, Figure figure) {
    const auto found = edits_.find((editPrefix_ + figure.id).toStdString());
    card.setFigure(std::move(figure), found == edits_.end() ? ChartEdit() : found->second, owner_);
}

void ChartGrid::edit(ChartCard& card) {
    const std::string key = (editPrefix_ + card.original().id).toStdString();
    const ChartEdit before = edits_.contains(key) ? edits_.at(key) : ChartEdit();
    ChartEditor editor(card.original(), before, card.view().state(), window());
    Q_EMIT editorOpened();
    if (editor.exec() == QDialog::Accepted) {
        card.view().resetZoom();
        card.view().showAllSeries();
        edits_[key] = editor.edit();
        fill(card, card.original());
        Q_EMIT chartEdited(key, editor.edit());
    }
}

void ChartGrid::setEdits(const ChartEdits& edits) {
    if (edits != edits_) {
        edits_ = edits;
        for (ChartCard* card : cards_) {
            fill(*card, card->original());
        }
    }
}

void ChartGrid::maximiseNext(const QString& id) {
    maximised_.clear();
    nextMaximised_ = id;
}

void ChartGrid::setFigures(std::vector<Figure> figures, const QString& owner,
                           const QString& editPrefix) {
    owner_ = owner;
    editPrefix_ = editPrefix;
    if (std::ranges::count(figures, nextMaximised_, &Figure::id) > 0) {
        maximised_ = std::exchange(nextMaximised_, {});
    }
    // There are no figures between a fit's preview and its forecast, and the choice outlasts that.
    if (!figures.empty() && std::ranges::count(figures, maximised_, &Figure::id) == 0) {
        maximised_.clear();
    }
    if (used_ > 0 && !figures.empty() && figures[0].id != cards_[0]->view().figure().id) {
        verticalScrollBar()->setValue(0);
    }
    used_ = static_cast<int>(figures.size());
    while (cards_.size() < figures.size()) {
        addCard();
    }
    figures.resize(cards_.size());
    for (std::size_t i = 0; i < cards_.size(); ++i) {
        fill(*cards_[i], std::move(figures[i]));
    }
    arrange();
}

void ChartGrid::resetZooms() {
    for (const ChartCard* card : cards_) {
        card->view().resetZoom();
    }
}

void ChartGrid::arrange() {
    std::vector<ChartCard*> shown;
    for (int i = 0; ChartCard * card : cards_) {
        const bool isMaximised = card->view().figure().id == maximised_;
        const bool visible = i++ < used_ && (maximised_.isEmpty() || isMaximised);
        card->setMaximised(isMaximised);
        card->setVisible(visible);
        if (visible) {
            shown.push_back(card);
        }
    }
    constexpr int gap = 6;
    const int em = QFontInfo(font()).pixelSize();
    const int count = std::max(1, static_cast<int>(shown.size()));
    // From the whole area, so that a scroll bar's coming and going cannot change the columns.
    const QSize room = maximumViewportSize();
    // Two charts side by side in a squarish pane would be far taller than wide.
    const bool stacks = count == 2 && room.height() > 42 * em && room.width() < 1.4 * room.height();
    const int columns =
        stacks ? 1 : std::clamp(room.width() / (30 * em), 1, std::min(count, count > 4 ? 3 : 2));
    const int rows = (count + columns - 1) / columns;
    const int rowsInView = std::clamp(room.height() / (21 * em), 1, rows);
    const int pitchY = (room.height() + gap) / rowsInView;
    const int width =
        room.width() - (rows > rowsInView ? verticalScrollBar()->sizeHint().width() : 0);
    const int pitchX = (width + gap) / columns;
    for (int i = 0; ChartCard * card : shown) {
        const int column = i % columns;
        const int span = card == shown.back() ? columns - column : 1;
        card->setGeometry(column * pitchX, i / columns * pitchY, span * pitchX - gap, pitchY - gap);
        ++i;
    }
    widget()->resize(width, rows * pitchY - gap);
}

void ChartGrid::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    arrange();
}

bool ChartGrid::eventFilter(QObject* watched, QEvent* event) {
    // A scroll goes on as charts slide under the pointer, and does not turn into a zoom.
    constexpr int scrollPause = 600;
    if (event->type() == QEvent::Wheel && qobject_cast<ChartView*>(watched) != nullptr &&
        sinceScroll_.isValid() && !sinceScroll_.hasExpired(scrollPause)) {
        event->ignore();
        return true;
    }
    return QScrollArea::eventFilter(watched, event);
}

} // namespace graunt::ui

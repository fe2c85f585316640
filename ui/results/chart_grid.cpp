#include "results/chart_grid.h"

#include "widgets/widgets.h"

#include <QScrollBar>

#include <algorithm>

namespace graunt::ui {

ChartGrid::ChartGrid(QWidget* parent) : QScrollArea(parent) {
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    setWidget(new QWidget);
    whenFontChanges(*this, [this] { arrange(); });
}

void ChartGrid::addCard() {
    auto* card = cards_.emplace_back(new ChartCard(widget()));

    connect(card, &ChartCard::maximiseToggled, this, [this, card] {
        const QString& id = card->view().figure().id;
        maximised_ = maximised_ == id ? QString() : id;
        arrange();
        ensureWidgetVisible(card, 0, 0);
    });
    Q_EMIT cardAdded(card);
}

void ChartGrid::markYear(std::optional<int> year) {
    for (const ChartCard* card : cards_) {
        card->view().markYear(year);
    }
}

ChartCard* ChartGrid::currentCard() const {
    ChartCard* current = nullptr;
    for (ChartCard* card : cards_) {
        if (card->isVisible() &&
            (current == nullptr || card->isAncestorOf(window()->focusWidget()))) {
            current = card;
        }
    }
    return current;
}

void ChartGrid::maximiseNext(const QString& id) {
    maximised_.clear();
    nextMaximised_ = id;
}

void ChartGrid::setFigures(std::vector<Figure> figures, const QString& owner,
                           const std::function<ChartEdit(const Figure&)>& editOf) {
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
        const ChartEdit edit = figures[i].id.isEmpty() ? ChartEdit() : editOf(figures[i]);
        cards_[i]->setFigure(std::move(figures[i]), edit, owner);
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
    const int rowsInView = std::clamp(room.height() / (20 * em), 1, rows);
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

} // namespace graunt::ui

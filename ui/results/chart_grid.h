#pragma once

#include "results/chart_card.h"

#include <QScrollArea>

namespace graunt::ui {

/// The charts of one page, in as many columns as suit its width.
class ChartGrid : public QScrollArea {
    Q_OBJECT

public:
    explicit ChartGrid(QWidget* parent = nullptr);

    /// `owner` starts the names of exported files.
    void setFigures(std::vector<Figure> figures, const QString& owner,
                    const std::function<ChartEdit(const Figure&)>& editOf);
    void markYear(std::optional<int> year);
    /// The card that has the focus, or else the first in view. It is null if there are no charts.
    ChartCard* currentCard() const;
    void resetZooms();
    /// The figure with this id will fill the pane when it next comes. Until then none does.
    void maximiseNext(const QString& id);

Q_SIGNALS:
    /// Cards are made as they are needed, and used again for later charts.
    void cardAdded(graunt::ui::ChartCard* card);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void addCard();

    void arrange();

    /// Never deleted, only hidden: one may be showing a menu or a dialog when new figures come.
    std::vector<ChartCard*> cards_;
    int used_ = 0;
    /// The id of the figure that fills the pane.
    QString maximised_;
    QString nextMaximised_;
};

} // namespace graunt::ui

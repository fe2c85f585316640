#pragma once

#include "results/chart_card.h"

#include <QElapsedTimer>
#include <QScrollArea>

namespace graunt::ui {

/// The charts of one page, in as many columns as suit its width.
class ChartGrid : public QScrollArea {
    Q_OBJECT

public:
    explicit ChartGrid(QWidget* parent = nullptr);

    void setFigures(std::vector<Figure> figures, const QString& owner);
    void resetZooms();

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addCard();
    void arrange();

    /// Never deleted, only hidden: one may be showing a menu or a dialog when new figures come.
    std::vector<ChartCard*> cards_;
    int used_ = 0;
    /// The id of the figure that fills the pane.
    QString maximised_;
    QElapsedTimer sinceScroll_;
};

} // namespace graunt::ui

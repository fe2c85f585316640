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

    /// A figure's edits are those under `editPrefix` and its id.
    void setFigures(std::vector<Figure> figures, const QString& owner,
                    const QString& editPrefix = {});
    void setEdits(const ChartEdits& edits);
    void resetZooms();
    /// The figure with this id will fill the pane when it next comes. Until then none does.
    void maximiseNext(const QString& id);

Q_SIGNALS:
    void editorOpened();
    void chartEdited(const std::string& key, const graunt::ChartEdit& edit);

protected:
    void resizeEvent(QResizeEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addCard();
    void fill(ChartCard& card, Figure figure);
    void edit(ChartCard& card);
    void arrange();

    /// Never deleted, only hidden: one may be showing a menu or a dialog when new figures come.
    std::vector<ChartCard*> cards_;
    int used_ = 0;
    /// The id of the figure that fills the pane.
    QString maximised_;
    QString nextMaximised_;
    QString owner_;
    QString editPrefix_;
    ChartEdits edits_;
    QElapsedTimer sinceScroll_;
};

} // namespace graunt::ui

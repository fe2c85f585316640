#pragma once

#include "chart/chart_view.h"
#include "export/chart_export.h"

#include <QFrame>

class QMenu;
class QToolButton;

namespace graunt::ui {

/// A chart with its buttons for editing, for export and for filling the pane.
class ChartCard : public QFrame {
    Q_OBJECT

public:
    explicit ChartCard(QWidget* parent = nullptr);

    /// Exported files are named after `owner` and the figure.
    void setFigure(Figure figure, const ChartEdit& edit, const QString& owner);
    /// Without its edits.
    const Figure& original() const { return original_; }
    void setMaximised(bool maximised);
    ChartView& view() const { return *view_; }

Q_SIGNALS:
    void maximiseToggled();
    void editRequested();

protected:
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void fillMenu();
    void save(ChartFormat format, const QString& suffix);

    ChartView* view_;
    QMenu* menu_;
    QToolButton* maximise_;
    Figure original_;
    QString owner_;
};

} // namespace graunt::ui

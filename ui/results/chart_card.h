#pragma once

#include "chart/chart_view.h"
#include "export/chart_export.h"

#include <QFrame>

class QMenu;
class QToolButton;

namespace graunt::ui {

/// A chart with its buttons for keeping it, editing it, exporting it and filling the pane.
class ChartCard : public QFrame {
    Q_OBJECT

public:
    explicit ChartCard(QWidget* parent = nullptr);

    /// Exported files are named after `owner` and the figure.
    void setFigure(Figure figure, const ChartEdit& edit, const QString& owner);
    /// Without its edits.
    const Figure& original() const { return original_; }
    /// The edit that it was given, with the reader's zoom and hidden series.
    ChartEdit editAsShown() const;
    /// Opens the editor. It returns nothing if the user cancels.
    std::optional<ChartEdit> askForEdit();
    /// Shows the button that keeps the chart. Its menu is to be filled when it is about to show.
    QMenu& offerKeeping();
    void setMaximised(bool maximised);
    ChartView& view() const { return *view_; }

Q_SIGNALS:
    void maximiseToggled();
    void editRequested();

protected:
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    void fillMenu();
    QString fileName() const { return owner_ + '-' + original_.id; }

    ChartView* view_;
    QMenu* menu_;
    QToolButton* keep_;
    QToolButton* maximise_;
    ChartEdit edit_;
    Figure original_;
    QString owner_;
};

} // namespace graunt::ui

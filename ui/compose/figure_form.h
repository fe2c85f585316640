#pragma once

#include "figure/composite.h"

#include <QObject>

#include <functional>

class QComboBox;
class QFormLayout;

namespace graunt::ui {

class OrderList;
class PanelLayout;

/// The fields for a saved figure: its panels, its size and its words.
class FigureForm : public QObject {
    Q_OBJECT

public:
    using Change = std::function<void(SavedFigure&)>;

    /// It adds its fields to the layout.
    FigureForm(PanelLayout& layout, QObject* parent);

    /// Without a signal. `drawn` supplies whatever the user has left to Graunt.
    void fill(const SavedFigure& figure, const Composite& drawn);

Q_SIGNALS:
    /// Changes in a row of one `field` are undone together. It is empty for any other change.
    void changeRequested(const graunt::ui::FigureForm::Change& change, const QString& field);
    void panelEditRequested(int place);

private:
    void addPanels(PanelLayout& layout);
    void addSize(PanelLayout& layout);
    void addSwitch(PanelLayout& layout, const QString& name, const QString& title,
                   bool SavedFigure::* member);
    void addText(PanelLayout& layout, const QString& name, const QString& title, int lines,
                 std::optional<std::string> SavedFigure::* own, QString Composite::* shown);
    void addWhole(QFormLayout& form, const QString& name, const QString& title, Range limits,
                  int SavedFigure::* member);

    std::vector<std::function<void(const SavedFigure&, const Composite&)>> fillers_;
};

} // namespace graunt::ui

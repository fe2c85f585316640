#pragma once

#include "compose/figure_form.h"
#include "compose/item_editor.h"
#include "project/latest_job.h"

class QMenu;

namespace graunt::ui {

class DrawingView;

/// A saved figure, as it would be exported.
class FigureEditor : public ItemEditor {
    Q_OBJECT

public:
    FigureEditor(Project& project, std::shared_ptr<ItemCache> cache);

    void load(int id) override;
    /// It has no panels while its charts are being worked out.
    const Composite& figure() const { return drawn_; }

private:
    /// All that a chart depends on.
    using Origin = std::pair<ItemSource, ResultPtr>;

    void acceptChanges(Document& document) override;
    void fillExportMenu(QMenu& menu);
    const SavedFigure& saved() const;
    void change(const FigureForm::Change& edit, const QString& field);
    void editPanel(int place);
    void redraw();

    LatestJob job_;
    int id_ = 0;
    std::vector<Origin> origins_;
    /// One for each panel, or none while they are being worked out.
    std::vector<Figure> charts_;
    Composite drawn_;
    /// What the form shows.
    SavedFigure filled_;
    FigureForm* fields_ = nullptr;
    DrawingView* preview_;
    QPushButton* export_;
};

} // namespace graunt::ui

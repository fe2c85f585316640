#pragma once

#include "forms/selection_form.h"
#include "forms/together_form.h"

class QLabel;
class QListWidget;

namespace graunt::ui {

/// All the choices for one comparison, and the button that runs it.
class ComparisonPanel : public QWidget {
    Q_OBJECT

public:
    explicit ComparisonPanel(QWidget* parent = nullptr);

    void load(const std::vector<DataHandle>& available, const ComparisonChoices& choices);
    ComparisonChoices choices() const;

Q_SIGNALS:
    void edited();
    void runRequested();

private:
    QWidget* makeModelList();
    /// Replaces the model in that row, or without one adds to the list.
    void askForModels(std::optional<int> row);
    void removeModel();
    void showModels();
    void refresh();

    SelectionForm* selection_;
    TogetherForm* others_;
    QListWidget* list_;
    QLabel* windows_;
    NumberBox* training_;
    NumberBox* horizon_;
    NumberBox* step_;
    NumberBox* seed_;
    std::vector<ModelSpec> models_;
};

} // namespace graunt::ui

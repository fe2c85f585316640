#pragma once

#include "forms/selection_form.h"
#include "forms/together_form.h"

class QLabel;

namespace graunt::ui {

class ModelList;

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
    void refresh();

    SelectionForm* selection_;
    TogetherForm* others_;
    ModelList* list_;
    QLabel* windows_;
    NumberBox* training_;
    NumberBox* horizon_;
    NumberBox* step_;
    NumberBox* seed_;
};

} // namespace graunt::ui

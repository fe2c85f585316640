#pragma once

#include "forms/option_form.h"
#include "forms/selection_form.h"
#include "forms/together_form.h"

class QCheckBox;
class QLabel;

namespace graunt::ui {

/// All the choices for one fit, and the button that runs it.
class FitPanel : public QWidget {
    Q_OBJECT

public:
    explicit FitPanel(QWidget* parent = nullptr);

    void load(const std::vector<DataHandle>& available, const Choices& choices);
    Choices choices() const;
    bool refitsOnEdit() const;
    /// Takes in a number that is still being typed.
    void finishEditing();

Q_SIGNALS:
    void edited();
    void fitRequested();

private:
    QWidget* makeFields();
    void refreshModels();

    SelectionForm* selection_;
    QComboBox* model_;
    QLabel* aboutModel_;
    /// One for each model, in the order of the registry.
    std::vector<OptionForm*> options_;
    TogetherForm* together_;
    NumberBox* horizon_;
    NumberBox* seed_;
    QCheckBox* refit_;
};

} // namespace graunt::ui

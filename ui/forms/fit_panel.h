#pragma once

#include "forms/model_form.h"
#include "forms/selection_form.h"
#include "forms/together_form.h"

class QCheckBox;

namespace graunt::ui {

/// All the choices for one fit, and the button that runs it.
class FitPanel : public QWidget {
    Q_OBJECT

public:
    explicit FitPanel(QWidget* parent = nullptr);

    void load(const std::vector<DataHandle>& available, const Choices& choices);
    Choices choices() const;
    bool refitsOnEdit() const;

Q_SIGNALS:
    void edited();
    void fitRequested();

private:
    void refresh();

    SelectionForm* selection_;
    ModelForm* model_;
    TogetherForm* together_;
    NumberBox* horizon_;
    NumberBox* paths_;
    NumberBox* seed_;
    QCheckBox* refit_;
    /// A command can give any model several series, and the form then keeps them.
    bool keepsSeveral_ = false;
};

} // namespace graunt::ui

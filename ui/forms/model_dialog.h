#pragma once

#include <graunt/model.h>

#include <QDialog>

class QComboBox;
class QLineEdit;

namespace graunt::ui {

class Banner;
class ModelForm;

/// Sets up one model of a comparison or an ensemble, or several that differ in one option.
class ModelDialog : public QDialog {
    Q_OBJECT

public:
    /// Models that cannot use the series are greyed out.
    ModelDialog(const ModelSpec& start, const Series* series, QWidget* parent);

    /// Once it is accepted.
    const std::vector<ModelSpec>& chosen() const { return chosen_; }
    void accept() override;

private:
    void offerOptions();

    ModelForm* model_;
    QComboBox* varied_;
    QLineEdit* values_;
    Banner* error_;
    std::vector<ModelSpec> chosen_;
};

} // namespace graunt::ui

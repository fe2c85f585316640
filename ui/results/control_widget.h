#pragma once

#include "pages/controls.h"

#include <QWidget>

namespace graunt::ui {

/// Shows one control. The object name of its field is the control's key.
class ControlWidget : public QWidget {
    Q_OBJECT

public:
    /// The caller takes it over.
    static ControlWidget* create(const Control& control);

    /// Takes its limits and its value, without a signal. The control has the key that it was
    /// created with.
    void display(const Control& control, const OptionValue& value);
    /// Ends whatever it is doing by itself.
    virtual void rest() {}

Q_SIGNALS:
    void chosen(const graunt::OptionValue& value);

protected:
    /// Lays out the field and any companions, after a title unless that is empty.
    void install(const Control& control, const QString& title,
                 std::initializer_list<QWidget*> parts);
    const Control& control() const { return control_; }
    virtual void showValue(const OptionValue& value) = 0;

private:
    Control control_;
};

} // namespace graunt::ui

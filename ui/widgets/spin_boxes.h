#pragma once

#include <QSpinBox>

// Qt's own boxes drop a decimal mark that their locale does not use, and read 2,5 as 25.

namespace graunt::ui {

/// It takes a comma or a point as the decimal mark.
class DecimalBox : public QDoubleSpinBox {
public:
    using QDoubleSpinBox::QDoubleSpinBox;

    QValidator::State validate(QString& text, int& position) const override;
    double valueFromText(const QString& text) const override;
};

/// A fraction can be typed, but is put back to the last value when the edit ends.
class WholeBox : public QSpinBox {
public:
    using QSpinBox::QSpinBox;

    QValidator::State validate(QString& text, int& position) const override;
    void fixup(QString& text) const override;
};

} // namespace graunt::ui

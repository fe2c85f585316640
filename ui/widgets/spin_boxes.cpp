#include "widgets/spin_boxes.h"

#include <QRegularExpression>

namespace graunt::ui {
namespace {

const QRegularExpression& eitherMark() {
    static const QRegularExpression mark("[.,]");
    return mark;
}

} // namespace

QValidator::State DecimalBox::validate(QString& text, int& position) const {
    text.replace(eitherMark(), locale().decimalPoint());
    return QDoubleSpinBox::validate(text, position);
}

double DecimalBox::valueFromText(const QString& text) const {
    return QDoubleSpinBox::valueFromText(
        QString(text).replace(eitherMark(), locale().decimalPoint()));
}

QValidator::State WholeBox::validate(QString& text, int& position) const {
    return text.contains(eitherMark()) ? QValidator::Intermediate
                                       : QSpinBox::validate(text, position);
}

void WholeBox::fixup(QString& /*text*/) const {}

} // namespace graunt::ui

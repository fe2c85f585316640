#include "forms/widgets.h"

#include <graunt/model.h>

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QWheelEvent>

#include <algorithm>

namespace graunt::ui {
namespace {

class CompactComboBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override {
        if (hasFocus()) {
            QComboBox::wheelEvent(event);
        } else {
            event->ignore();
        }
    }
};

/// A check box carries its own title, and so needs no room among the labels.
int widestOptionTitle(const QFontMetrics& metrics) {
    int widest = 0;
    for (const ModelInfo& model : models()) {
        for (const OptionSpec& option : model.options) {
            if (!std::holds_alternative<bool>(option.defaultValue)) {
                widest = std::max(widest, metrics.horizontalAdvance(option.title.c_str()));
            }
        }
    }
    return widest;
}

} // namespace

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* heading(const QString& text) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setBold(true);
    label->setFont(font);
    return label;
}

QLabel* footnote(const QString& text) {
    QLabel* label = plainLabel(text);
    QFont font = label->font();
    font.setPointSizeF(0.9 * QFontInfo(font).pointSizeF());
    label->setFont(font);
    return label;
}

QComboBox* compactComboBox(const QString& objectName) {
    auto* box = new CompactComboBox;
    box->setObjectName(objectName);
    box->setFocusPolicy(Qt::StrongFocus);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    return box;
}

void setItems(QComboBox& box, const QStringList& items, int current) {
    const QSignalBlocker blocker(box);
    QStringList before;
    for (int item = 0; item < box.count(); ++item) {
        before.append(box.itemText(item));
    }
    if (before != items) {
        box.clear();
        box.addItems(items);
    }
    box.setCurrentIndex(std::max(0, current));
}

QFormLayout* compactForm(QWidget* parent) {
    auto* form = new QFormLayout(parent);
    form->setContentsMargins({});
    form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    form->setVerticalSpacing(4);
    return form;
}

void addFormRow(QFormLayout& form, const QString& title, QWidget* field,
                const QString& explanation) {
    auto* label = new QLabel(title);
    label->setMinimumWidth(widestOptionTitle(label->fontMetrics()) + 4);
    label->setBuddy(field);
    field->setAccessibleDescription(explanation);
    for (QWidget* widget : {static_cast<QWidget*>(label), field}) {
        widget->setToolTip(toolTipOf(explanation));
    }
    form.addRow(label, field);
}

QWidget* titledRow(const QString& title, std::initializer_list<QWidget*> widgets) {
    auto* group = new QWidget;
    auto* row = new QHBoxLayout(group);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(new QLabel(title));
    for (QWidget* widget : widgets) {
        row->addWidget(widget);
    }
    (*widgets.begin())->setAccessibleName(title);
    return group;
}

QString toolTipOf(const QString& text) {
    return text.isEmpty() ? text : "<p>" + text.toHtmlEscaped() + "</p>";
}

} // namespace graunt::ui

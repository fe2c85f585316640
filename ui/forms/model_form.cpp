#include "forms/model_form.h"

#include "forms/widgets.h"

#include <QComboBox>
#include <QLabel>
#include <QStandardItemModel>
#include <QVBoxLayout>

namespace graunt::ui {

ModelForm::ModelForm(QWidget* parent)
    : QWidget(parent), model_(compactComboBox("model")), about_(footnote()) {
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(model_);
    column->addWidget(about_);
    model_->setAccessibleName(tr("Model"));
    for (const ModelInfo& model : models()) {
        model_->addItem(QString::fromStdString(model.title), QString::fromStdString(model.id));
        auto* form = options_.emplace_back(new OptionForm(model));
        column->addWidget(form);
        connect(form, &OptionForm::edited, this, &ModelForm::edited);
    }
    model_->setMaxVisibleItems(model_->count());
    connect(model_, &QComboBox::currentIndexChanged, this, &ModelForm::showChosen);
    connect(model_, &QComboBox::currentIndexChanged, this, &ModelForm::edited);
    showChosen();
}

void ModelForm::setModel(const ModelSpec& model) {
    const QSignalBlocker blocker(this);
    model_->setCurrentIndex(model_->findData(QString::fromStdString(model.id)));
    for (const OptionForm* current = options_.at(model_->currentIndex());
         OptionForm * form : options_) {
        form->setOptions(form == current ? model.options : Options{});
    }
}

ModelSpec ModelForm::model() const {
    const int index = model_->currentIndex();
    return {models().at(index).id, options_.at(index)->options()};
}

void ModelForm::offerFor(const Series* series) {
    const auto* items = qobject_cast<QStandardItemModel*>(model_->model());
    for (int index = 0; const ModelInfo& model : models()) {
        const auto reason = series != nullptr ? whyUnusable(model, *series) : std::nullopt;
        QStandardItem& item = *items->item(index++);
        item.setEnabled(!reason);
        item.setToolTip(toolTipOf(QString::fromStdString(reason.value_or(model.summary))));
    }
}

void ModelForm::showChosen() {
    for (int index = 0; index < model_->count(); ++index) {
        options_.at(index)->setVisible(index == model_->currentIndex());
    }
    const ModelInfo& model = models().at(model_->currentIndex());
    about_->setText(QString::fromStdString(model.summary));
    about_->setToolTip(toolTipOf(QString::fromStdString(model.citation)));
}

} // namespace graunt::ui

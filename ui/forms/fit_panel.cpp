#include "forms/fit_panel.h"

#include "forms/widgets.h"

#include <graunt/error.h>

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QStandardItemModel>

namespace graunt::ui {
namespace {

/// Null if the selection is at fault, which the fit reports and no model is to blame for.
std::shared_ptr<const Series> selectedSeries(const Choices& choices) {
    try {
        return select(choices.source->data, choices.settings().selection).series.at(0);
    } catch (const InputError&) {
        return nullptr;
    }
}

QWidget* singleRow(const QString& title, QWidget* field, const QString& explanation) {
    auto* row = new QWidget;
    addFormRow(*compactForm(row), title, field, explanation);
    return row;
}

} // namespace

FitPanel::FitPanel(QWidget* parent)
    : QWidget(parent), selection_(new SelectionForm), model_(compactComboBox("model")),
      aboutModel_(footnote()), together_(new TogetherForm), horizon_(new NumberBox(true)),
      seed_(new NumberBox(true)), refit_(new QCheckBox(tr("Refit as I edit"))) {
    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setWidgetResizable(true);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidget(makeFields());
    scroll->setMinimumWidth(scroll->widget()->minimumSizeHint().width() +
                            scroll->verticalScrollBar()->sizeHint().width());

    auto* fit = new QPushButton(tr("Fit"));
    fit->setObjectName("fit");
    refit_->setObjectName("refit");
    refit_->setChecked(true);
    auto* actions = new QHBoxLayout;
    actions->setContentsMargins(8, 0, 8, 6);
    actions->addWidget(fit);
    actions->addWidget(refit_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->addWidget(scroll, 1);
    column->addLayout(actions);

    connect(fit, &QPushButton::clicked, this, &FitPanel::fitRequested);
    connect(refit_, &QCheckBox::toggled, this, &FitPanel::edited);
    connect(selection_, &SelectionForm::edited, this, &FitPanel::edited);
    connect(model_, &QComboBox::currentIndexChanged, this, &FitPanel::edited);
    connect(horizon_, &NumberBox::valueChanged, this, &FitPanel::edited);
    connect(seed_, &NumberBox::valueChanged, this, &FitPanel::edited);
    connect(together_, &TogetherForm::edited, this, &FitPanel::edited);
    connect(this, &FitPanel::edited, this, &FitPanel::refreshModels);
}

QWidget* FitPanel::makeFields() {
    auto* fields = new QWidget;
    auto* column = new QVBoxLayout(fields);
    column->setContentsMargins(8, 6, 8, 6);
    column->setSpacing(4);
    column->addWidget(heading(tr("Data")));
    column->addWidget(selection_);
    column->addSpacing(8);
    column->addWidget(heading(tr("Model")));
    column->addWidget(model_);
    column->addWidget(aboutModel_);
    model_->setAccessibleName(tr("Model"));
    for (const ModelInfo& model : models()) {
        model_->addItem(QString::fromStdString(model.title), QString::fromStdString(model.id));
        auto* form = options_.emplace_back(new OptionForm(model));
        column->addWidget(form);
        connect(form, &OptionForm::edited, this, &FitPanel::edited);
    }
    model_->setMaxVisibleItems(model_->count());
    column->addWidget(together_);
    column->addSpacing(8);
    column->addWidget(heading(tr("Forecast")));
    horizon_->setObjectName("horizon");
    horizon_->setLimits({1, ForecastSettings::maximumHorizon});
    column->addWidget(singleRow(tr("Years ahead"), horizon_,
                                tr("The horizon, counted from the last selected year.")));
    seed_->setObjectName("seed");
    seed_->setLimits({0, 999'999});
    column->addWidget(singleRow(tr("Seed"), seed_,
                                tr("Starts the random draws of bootstraps and sample paths.")));
    column->addStretch();
    return fields;
}

void FitPanel::load(const std::vector<DataHandle>& available, const Choices& choices) {
    const QSignalBlocker blocker(this);
    selection_->load(available, choices);
    model_->setCurrentIndex(model_->findData(QString::fromStdString(choices.model.id)));
    for (const OptionForm* current = options_.at(model_->currentIndex());
         OptionForm * form : options_) {
        form->setOptions(form == current ? choices.model.options : Options{});
    }
    together_->load(available, choices);
    horizon_->setValue(choices.horizon);
    seed_->setValue(choices.seed);
    refreshModels();
}

Choices FitPanel::choices() const {
    const int index = model_->currentIndex();
    Choices choices{.model = {models().at(index).id, options_.at(index)->options()},
                    .horizon = horizon_->wholeValue(),
                    .seed = seed_->wholeValue()};
    selection_->readInto(choices);
    together_->readInto(choices);
    return choices;
}

bool FitPanel::refitsOnEdit() const {
    return refit_->isChecked();
}

void FitPanel::finishEditing() {
    for (NumberBox* box : findChildren<NumberBox*>()) {
        box->interpretText();
    }
    Q_EMIT edited();
}

void FitPanel::refreshModels() {
    const Choices chosen = choices();
    together_->offerFor(chosen);
    const auto series = selectedSeries(chosen);
    const auto* items = qobject_cast<QStandardItemModel*>(model_->model());
    for (int index = 0; index < model_->count(); ++index) {
        const ModelInfo& model = models().at(index);
        const QString reason =
            series ? QString::fromStdString(whyUnusable(model, *series).value_or("")) : QString();
        const QString summary = QString::fromStdString(model.summary);
        items->item(index)->setEnabled(reason.isEmpty());
        items->item(index)->setToolTip(toolTipOf(reason.isEmpty() ? summary : reason));
        options_.at(index)->setVisible(index == model_->currentIndex());
        if (index == model_->currentIndex()) {
            aboutModel_->setText(summary);
            aboutModel_->setToolTip(toolTipOf(QString::fromStdString(model.citation)));
        }
    }
}

} // namespace graunt::ui

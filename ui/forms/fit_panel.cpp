#include "forms/fit_panel.h"

#include "forms/panel_layout.h"

#include <QCheckBox>
#include <QPushButton>

namespace graunt::ui {

FitPanel::FitPanel(QWidget* parent)
    : QWidget(parent), selection_(new SelectionForm), model_(new ModelForm),
      together_(new TogetherForm(tr("More series"))), refit_(new QCheckBox(tr("Refit as I edit"))) {
    PanelLayout layout;
    layout.addSection(tr("Data"), selection_);
    layout.addSection(tr("Model"), model_);
    layout.add(together_);
    layout.addSection(tr("Forecast"));
    horizon_ = layout.addNumber("horizon", tr("Years ahead"), {1, ForecastSettings::maximumHorizon},
                                tr("The horizon, counted from the last selected year."));
    seed_ = layout.addSeed();
    auto* fit = new QPushButton(tr("Fit"));
    fit->setObjectName("fit");
    refit_->setObjectName("refit");
    refit_->setChecked(true);
    layout.install(this, fit, refit_);

    connect(fit, &QPushButton::clicked, this, &FitPanel::fitRequested);
    connect(refit_, &QCheckBox::toggled, this, &FitPanel::edited);
    connect(selection_, &SelectionForm::edited, this, &FitPanel::edited);
    connect(model_, &ModelForm::edited, this, &FitPanel::edited);
    connect(together_, &TogetherForm::edited, this, &FitPanel::edited);
    connect(horizon_, &NumberBox::valueChanged, this, &FitPanel::edited);
    connect(seed_, &NumberBox::valueChanged, this, &FitPanel::edited);
    connect(this, &FitPanel::edited, this, &FitPanel::refresh);
}

void FitPanel::load(const std::vector<DataHandle>& available, const Choices& choices) {
    const QSignalBlocker blocker(this);
    selection_->load(available, choices);
    model_->setModel(choices.model);
    // What a coherent model would get, should one be chosen next.
    Choices coherent = choices;
    coherent.bothSexes = choices.bothSexes || !takesSeveralSeries(choices.model);
    together_->load(available, coherent);
    horizon_->setValue(choices.horizon);
    seed_->setValue(choices.seed);
    refresh();
}

Choices FitPanel::choices() const {
    Choices choices{
        .model = model_->model(), .horizon = horizon_->wholeValue(), .seed = seed_->wholeValue()};
    selection_->readInto(choices);
    if (takesSeveralSeries(choices.model)) {
        together_->readInto(choices);
    }
    return choices;
}

bool FitPanel::refitsOnEdit() const {
    return refit_->isChecked();
}

void FitPanel::refresh() {
    const Choices chosen = choices();
    together_->setVisible(takesSeveralSeries(chosen.model));
    together_->offerFor(chosen.source);
    model_->offerFor(chosen.firstSeries().get());
}

} // namespace graunt::ui

#include "forms/fit_panel.h"

#include "widgets/panel_layout.h"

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
    paths_ = layout.addNumber("paths", tr("Sample paths"), {1, ForecastSettings::maximumPaths},
                              tr("The simulated futures behind the bands of life tables."));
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
    connect(paths_, &NumberBox::valueChanged, this, &FitPanel::edited);
    connect(seed_, &NumberBox::valueChanged, this, &FitPanel::edited);
    connect(this, &FitPanel::edited, this, &FitPanel::refresh);
}

void FitPanel::load(const std::vector<DataHandle>& available, const Choices& choices) {
    const QSignalBlocker blocker(this);
    selection_->load(available, choices);
    model_->setModel(choices.model);
    // What a coherent model would get, should one be chosen next.
    Choices coherent = choices;
    keepsSeveral_ =
        !takesSeveralSeries(choices.model) && choices.sources().size() * choices.sexes().size() > 1;
    coherent.bothSexes = choices.bothSexes || !(keepsSeveral_ || takesSeveralSeries(choices.model));
    together_->load(available, coherent);
    horizon_->setValue(choices.horizon);
    paths_->setValue(choices.paths);
    seed_->setValue(choices.seed);
    refresh();
}

Choices FitPanel::choices() const {
    Choices choices{.model = model_->model(),
                    .horizon = horizon_->wholeValue(),
                    .seed = seed_->wholeValue(),
                    .paths = paths_->wholeValue()};
    selection_->readInto(choices);
    if (keepsSeveral_ || takesSeveralSeries(choices.model)) {
        together_->readInto(choices);
    }
    return choices;
}

bool FitPanel::refitsOnEdit() const {
    return refit_->isChecked();
}

void FitPanel::refresh() {
    const Choices chosen = choices();
    together_->setVisible(keepsSeveral_ || takesSeveralSeries(chosen.model));
    together_->offerFor(chosen.source);
    model_->offerFor(chosen.firstSeries().get());
}

} // namespace graunt::ui

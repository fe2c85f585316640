#include "forms/comparison_panel.h"

#include "forms/model_list.h"
#include "widgets/panel_layout.h"
#include "widgets/widgets.h"

#include <graunt/error.h>

#include <QLabel>

#include <QPushButton>

namespace graunt::ui {
namespace {

QString describeWindows(ComparisonChoices choices) {
    choices.models = {{models().front().id}};
    try {
        const auto windows = planBacktest(choices.data.data(), choices.settings()).windows;
        const Range years{windows.front().firstYear, windows.back().firstYear};
        return (windows.size() == 1 ? QObject::tr("%1 window, from %2")
                                    : QObject::tr("%1 windows, from %2"))
            .arg(QString::number(windows.size()), QString::fromStdString(toString(years)));
    } catch (const InputError&) {
        return QObject::tr("No window");
    }
}

} // namespace

ComparisonPanel::ComparisonPanel(QWidget* parent)
    : QWidget(parent), selection_(new SelectionForm), others_(new TogetherForm(tr("Also test on"))),
      list_(new ModelList("comparedModels", 7, [this] { return choices().data.firstSeries(); })),
      windows_(footnote()) {
    PanelLayout layout;
    layout.addSection(tr("Models"), list_);
    layout.addSection(tr("Data"), selection_);
    layout.addSection(tr("Windows"));
    training_ = layout.addNumber("trainingYears", tr("Training years"), {3, 1000},
                                 tr("Each fit sees this many of the selected years."));
    horizon_ = layout.addNumber("horizon", tr("Years ahead"), {1, ForecastSettings::maximumHorizon},
                                tr("Its forecast is scored on this many years after them."));
    step_ = layout.addNumber("step", tr("Step"), {1, 100},
                             tr("Each window starts this many years after the one before."));
    seed_ = layout.addSeed();
    layout.add(others_);
    auto* run = new QPushButton(tr("Run"));
    run->setObjectName("runComparison");
    windows_->setObjectName("windows");
    layout.install(this, run, windows_);

    connect(run, &QPushButton::clicked, this, &ComparisonPanel::runRequested);
    connect(selection_, &SelectionForm::edited, this, &ComparisonPanel::edited);
    connect(list_, &ModelList::edited, this, &ComparisonPanel::edited);
    connect(others_, &TogetherForm::edited, this, &ComparisonPanel::edited);
    for (const NumberBox* box : {training_, horizon_, step_, seed_}) {
        connect(box, &NumberBox::valueChanged, this, &ComparisonPanel::edited);
    }
    connect(this, &ComparisonPanel::edited, this, &ComparisonPanel::refresh);
}

void ComparisonPanel::load(const std::vector<DataHandle>& available,
                           const ComparisonChoices& choices) {
    const QSignalBlocker blocker(this);
    selection_->load(available, choices.data);
    others_->load(available, choices.data);
    training_->setValue(choices.trainingYears);
    horizon_->setValue(choices.data.horizon);
    step_->setValue(choices.step);
    seed_->setValue(choices.data.seed);
    list_->setModels(choices.models);
    refresh();
}

ComparisonChoices ComparisonPanel::choices() const {
    ComparisonChoices choices{{.horizon = horizon_->wholeValue(), .seed = seed_->wholeValue()},
                              list_->models(),
                              training_->wholeValue(),
                              step_->wholeValue()};
    selection_->readInto(choices.data);
    others_->readInto(choices.data);
    return choices;
}

void ComparisonPanel::refresh() {
    const ComparisonChoices chosen = choices();
    others_->offerFor(chosen.data.source);
    windows_->setText(describeWindows(chosen));
}

} // namespace graunt::ui

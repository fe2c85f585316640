#include "forms/comparison_panel.h"

#include "forms/model_dialog.h"
#include "forms/panel_layout.h"
#include "forms/widgets.h"
#include "pages/fit_description.h"

#include <graunt/error.h>

#include <QBoxLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>

#include <algorithm>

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
      list_(new QListWidget), windows_(footnote()) {
    PanelLayout layout;
    layout.addSection(tr("Models"), makeModelList());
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
    connect(others_, &TogetherForm::edited, this, &ComparisonPanel::edited);
    for (const NumberBox* box : {training_, horizon_, step_, seed_}) {
        connect(box, &NumberBox::valueChanged, this, &ComparisonPanel::edited);
    }
    connect(this, &ComparisonPanel::edited, this, &ComparisonPanel::refresh);
}

QWidget* ComparisonPanel::makeModelList() {
    list_->setObjectName("comparedModels");
    list_->setAccessibleName(tr("Models to compare"));
    list_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    list_->setFixedHeight(7 * fontMetrics().height() + 8);
    list_->setWordWrap(true);
    list_->setAlternatingRowColors(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* group = new QWidget;
    auto* column = new QVBoxLayout(group);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(list_);
    auto* row = new QHBoxLayout;
    column->addLayout(row);
    const auto addButton = [&](const char* name, const QString& text, bool needsRow,
                               const std::function<void()>& action) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        row->addWidget(button);
        connect(button, &QPushButton::clicked, this, action);
        connect(list_, &QListWidget::currentRowChanged, button,
                [=](int current) { button->setEnabled(!needsRow || current >= 0); });
    };
    const auto edit = [this] { askForModels(list_->currentRow()); };
    addButton("addModel", tr("Add…"), false, [this] { askForModels({}); });
    addButton("editModel", tr("Edit…"), true, edit);
    addButton("removeModel", tr("Remove"), true, [this] { removeModel(); });
    connect(list_, &QListWidget::itemDoubleClicked, this, edit);
    return group;
}

void ComparisonPanel::askForModels(std::optional<int> row) {
    ModelDialog dialog(row ? models_.at(*row) : ModelSpec{models().front().id},
                       choices().data.firstSeries().get(), this);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    auto at = row ? models_.erase(models_.begin() + *row) : models_.end();
    for (const ModelSpec& model : dialog.chosen()) {
        if (std::ranges::count(models_, withDefaults(model), withDefaults) == 0) {
            at = models_.insert(at, model) + 1;
        }
    }
    const auto last = static_cast<int>(at - models_.begin()) - 1;
    showModels();
    list_->setCurrentRow(std::max(0, last));
    Q_EMIT edited();
}

void ComparisonPanel::removeModel() {
    const int row = list_->currentRow();
    models_.erase(models_.begin() + row);
    showModels();
    list_->setCurrentRow(std::min(row, list_->count() - 1));
    Q_EMIT edited();
}

void ComparisonPanel::showModels() {
    list_->clear();
    list_->addItems(namesOf(models_));
    for (int row = 0; const ModelSpec& model : models_) {
        list_->item(row++)->setToolTip(toolTipOf(QString::fromStdString(toString(model))));
    }
    list_->setCurrentRow(0);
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
    models_ = choices.models;
    showModels();
    refresh();
}

ComparisonChoices ComparisonPanel::choices() const {
    ComparisonChoices choices{{.horizon = horizon_->wholeValue(), .seed = seed_->wholeValue()},
                              models_,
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

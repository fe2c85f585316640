#include "forms/data_panel.h"

#include "forms/selection_form.h"
#include "forms/widgets.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace graunt::ui {

DataPanel::DataPanel(QWidget* parent)
    : QWidget(parent), name_(heading({})), facts_(plainLabel()), sex_(compactComboBox("dataSex")) {
    auto* fields = new QWidget;
    addFormRow(*compactForm(fields), tr("Sex"), sex_, tr("Total is both sexes together."));
    auto* fit = new QPushButton(tr("Fit a model"));
    fit->setObjectName("fitData");
    // A long file name has no place to break, and must not widen the panel.
    facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    facts_->setTextInteractionFlags(Qt::TextSelectableByMouse);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 6, 8, 6);
    column->setSpacing(10);
    column->addWidget(name_);
    column->addWidget(facts_);
    column->addWidget(fields);
    column->addWidget(fit);
    column->addStretch();
    connect(sex_, &QComboBox::currentIndexChanged, this, &DataPanel::sexChanged);
    connect(fit, &QPushButton::clicked, this, &DataPanel::fitRequested);
}

void DataPanel::load(const LoadedData& source) {
    const Series& series = *source.data.series.front();
    name_->setText(source.name);
    facts_->setText(tr("Ages %1\nYears %2\n\nFrom %3")
                        .arg(QString::fromStdString(series.ages.label()),
                             QString::fromStdString(series.years.label()),
                             QString::fromStdString(series.source)));
    fillSexes(*sex_, source, sex());
}

Sex DataPanel::sex() const {
    return sexIn(*sex_);
}

} // namespace graunt::ui

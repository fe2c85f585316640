#include "forms/together_form.h"

#include "widgets/widgets.h"

#include <QCheckBox>
#include <QListWidget>
#include <QVBoxLayout>

#include <algorithm>

namespace graunt::ui {

TogetherForm::TogetherForm(QWidget* parent)
    : QWidget(parent), everyone_(new QCheckBox(tr("All populations"))), partners_(new QListWidget) {
    everyone_->setObjectName("allPopulations");

    partners_->setObjectName("partners");
    partners_->setAccessibleName(tr("Other populations"));
    partners_->setToolTip(
        toolTipOf(tr("The ticked populations are used too, at the same ages and years.")));
    partners_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);

    column->addWidget(everyone_);
    column->addWidget(partners_);

    connect(partners_, &QListWidget::itemChanged, this, &TogetherForm::edited);
    connect(everyone_, &QCheckBox::clicked, this, &TogetherForm::tickAll);
}

void TogetherForm::tickAll(bool ticked) {
    QSignalBlocker blocker(this);
    for (int row = 0; row < partners_->count(); ++row) {
        partners_->item(row)->setCheckState(ticked ? Qt::Checked : Qt::Unchecked);
    }
    blocker.unblock();
    Q_EMIT edited();
}

void TogetherForm::load(const std::vector<DataHandle>& available, const DataChoice& choice) {
    const QSignalBlocker blocker(this);
    available_ = available;

    partners_->clear();
    for (const DataHandle& loaded : available) {
        auto* item = new QListWidgetItem(nameOf(loaded), partners_);
        item->setCheckState(std::ranges::count(choice.partners, loaded) > 0 ? Qt::Checked
                                                                            : Qt::Unchecked);
    }
    constexpr int mostRows = 5;
    const int others = partners_->count() - 1;
    partners_->setVisible(others > 0);
    everyone_->setVisible(others > 1);
    partners_->setFixedHeight(std::min(others, mostRows) * partners_->sizeHintForRow(0) +
                              2 * partners_->frameWidth());
}

void TogetherForm::offerFor(const DataHandle& source) {

    bool areAllTicked = true;
    for (int row = 0; row < partners_->count(); ++row) {
        partners_->setRowHidden(row, available_[row] == source);
        areAllTicked = areAllTicked && (available_[row] == source ||
                                        partners_->item(row)->checkState() == Qt::Checked);
    }
    everyone_->setChecked(areAllTicked);
}

void TogetherForm::readInto(DataChoice& choice) const {

    for (int row = 0; row < partners_->count(); ++row) {
        if (partners_->item(row)->checkState() == Qt::Checked && available_[row] != choice.source) {
            choice.partners.push_back(available_[row]);
        }
    }
}

} // namespace graunt::ui

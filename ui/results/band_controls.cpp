#include "results/band_controls.h"

#include "widgets/widgets.h"

#include <QCheckBox>
#include <QComboBox>

#include <array>
#include <cmath>
#include <numbers>

namespace graunt::ui {
namespace {

const auto& levelChoices() {
    static const std::array<std::vector<double>, 3> all{
        {{0.8, 0.95}, {0.95}, {std::erf(1 / std::numbers::sqrt2)}}};
    return all;
}

} // namespace

BandControls::BandControls(ViewChoice& wanted, QObject* parent)
    : ControlGroup(wanted, parent), levels_(new QComboBox),
      noise_(new QCheckBox(tr("Poisson noise"))) {
    levels_->setObjectName("bands");
    levels_->addItems({tr("80% and 95%"), tr("95%"), tr("68% (±1 sd)")});
    levels_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    noise_->setObjectName("poissonNoise");
    noise_->setToolTip(toolTipOf(tr("Widens the forecast's bands to hold the rates that will be "
                                    "observed, which scatter around the underlying rate.")));
    add(Control::Bands, titledRow(tr("Bands"), {levels_}));
    add(Control::PoissonNoise, noise_);
    follow(levels_, &QComboBox::currentIndexChanged,
           [](ViewChoice& view, int index) { view.bands.levels = levelChoices().at(index); });
    follow(noise_, &QCheckBox::toggled,
           [](ViewChoice& view, bool on) { view.bands.poissonNoise = on; });
}

void BandControls::show(const ResultPages& /*pages*/, const ViewSettings& view) {
    const QSignalBlocker blocker(this);
    const auto& all = levelChoices();
    levels_->setCurrentIndex(
        static_cast<int>(std::ranges::find(all, view.bands.levels) - all.begin()));
    noise_->setChecked(view.bands.poissonNoise);
}

} // namespace graunt::ui

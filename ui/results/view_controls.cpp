#include "results/view_controls.h"

#include "forms/widgets.h"
#include "results/life_controls.h"
#include "results/posterior_controls.h"
#include "results/score_controls.h"

#include <QCheckBox>
#include <QComboBox>
#include <QCoreApplication>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QSlider>
#include <QStatusTipEvent>
#include <QToolButton>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>

namespace graunt::ui {
namespace {

/// More would have colours that are hard to tell apart.
constexpr int mostAges = 10;

std::vector<int> evenlySpread(const Axis& ages) {
    constexpr int count = 4;
    std::set<int> spread;
    for (int i = 0; i < count; ++i) {
        spread.insert(ages[(ages.size() - 1) * i / (count - 1)]);
    }
    return {spread.begin(), spread.end()};
}

} // namespace

ViewControls::ViewControls(QWidget* parent)
    : QWidget(parent), year_(new QSlider(Qt::Horizontal)), yearLabel_(new QLabel),
      play_(new QToolButton), agesText_(new QLineEdit), levels_(new QComboBox),
      noise_(new QCheckBox(tr("Poisson noise"))), life_(new LifeControls(this)),
      scores_(new ScoreControls(this)), posterior_(new PosteriorControls(this)) {
    groups_ = life_->groups();
    groups_.insert(groups_.begin(),
                   {{Control::Year, makeYearControls()}, {Control::Ages, makeAgeControls()}});
    groups_.insert(groups_.end(),
                   {{Control::Bands, makeBandControls()}, {Control::PoissonNoise, noise_}});
    groups_.insert(groups_.end(), scores_->groups().begin(), scores_->groups().end());
    groups_.insert(groups_.end(), posterior_->groups().begin(), posterior_->groups().end());
    connect(posterior_, &PosteriorControls::changed, this, &ViewControls::changed);
    connect(scores_, &ScoreControls::changed, this, &ViewControls::changed);
    connect(life_, &LifeControls::changed, this, &ViewControls::changed);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->setSpacing(14);
    for (const auto& [control, group] : groups_) {
        row->addWidget(group, control == Control::Year ? 100 : 0);
    }
    row->addStretch(1);
    // All of them at once would widen the window.
    offer({});
}

QWidget* ViewControls::makeYearControls() {
    year_->setObjectName("year");
    year_->setMinimumWidth(60);
    play_->setObjectName("play");
    play_->setCheckable(true);
    play_->setAutoRaise(true);
    setPlaying(false);
    player_.setInterval(150);
    connect(play_, &QToolButton::toggled, this, &ViewControls::setPlaying);
    connect(&player_, &QTimer::timeout, this, [this] {
        year_->setValue(year_->value() + 1);
        play_->setChecked(year_->value() < year_->maximum());
    });
    connect(year_, &QSlider::valueChanged, this, [this] {
        showYear();
        Q_EMIT changed();
    });
    return titledRow(tr("Year"), {year_, yearLabel_, play_});
}

QWidget* ViewControls::makeAgeControls() {
    agesText_->setObjectName("ages");
    agesText_->setFixedWidth(fontMetrics().horizontalAdvance("0 20 40 60 80 100"));
    agesText_->setToolTip(tr("The ages to chart, with spaces between them"));
    connect(agesText_, &QLineEdit::editingFinished, this, &ViewControls::readAges);
    return titledRow(tr("Ages"), {agesText_});
}

QWidget* ViewControls::makeBandControls() {
    levels_->setObjectName("bands");
    levels_->addItem(tr("80% and 95%"), QVariantList{0.8, 0.95});
    levels_->addItem(tr("95%"), QVariantList{0.95});
    levels_->addItem(tr("68% (±1 sd)"), QVariantList{std::erf(1 / std::numbers::sqrt2)});
    noise_->setObjectName("poissonNoise");
    noise_->setToolTip(toolTipOf(tr("Widens the forecast's bands to hold the rates that will be "
                                    "observed, which scatter around the underlying rate.")));
    connect(levels_, &QComboBox::currentIndexChanged, this, &ViewControls::changed);
    connect(noise_, &QCheckBox::toggled, this, &ViewControls::changed);
    return titledRow(tr("Bands"), {levels_});
}

void ViewControls::setPlaying(bool playing) {
    play_->setIcon(QIcon(playing ? ":/resources/icons/pause.svg" : ":/resources/icons/play.svg"));
    play_->setText(playing ? tr("Pause") : tr("Play the years"));
    play_->setToolTip(play_->text());
    if (!playing) {
        player_.stop();
        return;
    }
    if (year_->value() == year_->maximum() || year_->value() == initialYear_) {
        year_->setValue(year_->minimum());
    }
    player_.start();
}

void ViewControls::showYear() {
    yearLabel_->setNum(year_->value());
}

void ViewControls::setLimits(const ResultPages& pages) {
    const QSignalBlocker blocker(this);
    const int year = year_->value();
    const bool keepYear = year != initialYear_ && pages.years.contains(year);
    play_->setChecked(false);
    initialYear_ = pages.initialYear;
    year_->setRange(pages.years.first, pages.years.last);
    year_->setValue(keepYear ? year : initialYear_);
    showYear();
    life_->setAges(pages.lifeAges);
    scores_->setLimits(pages);
    posterior_->setQuantities(pages.quantities);
    available_ = pages.ages;
    chooseAges();
}

void ViewControls::chooseAges() {
    ages_ = wantedAges_;
    std::erase_if(ages_, [this](int age) { return !available_.indexOf(age); });
    if (ages_.empty()) {
        ages_ = evenlySpread(available_);
    }
    QStringList words;
    for (const int age : ages_) {
        words.append(QString::number(age));
    }
    agesText_->setText(words.join(' '));
}

void ViewControls::readAges() {
    static const QRegularExpression separators(R"([\s,;+]+)");
    if (!agesText_->isModified()) {
        return;
    }
    std::set<int> ages;
    QStringList refused;
    for (const QString& word : agesText_->text().split(separators, Qt::SkipEmptyParts)) {
        bool isNumber = false;
        const int age = word.toInt(&isNumber);
        if (isNumber && available_.indexOf(age) && ages.size() < mostAges) {
            ages.insert(age);
        } else {
            refused.append(word);
        }
    }
    const QString complaint = tr("Not charted: %1. Give up to %2 of the ages %3.")
                                  .arg(refused.join(' '), QString::number(mostAges),
                                       QString::fromStdString(available_.label()));
    QStatusTipEvent tip(refused.isEmpty() ? QString() : complaint);
    QCoreApplication::sendEvent(this, &tip);
    if (!ages.empty()) {
        wantedAges_.assign(ages.begin(), ages.end());
    }
    chooseAges();
    Q_EMIT changed();
}

void ViewControls::offer(Controls controls) {
    for (const auto& [control, group] : groups_) {
        group->setVisible(controls.testFlag(control));
    }
    if (!controls.testFlag(Control::Year)) {
        play_->setChecked(false);
    }
}

ViewSettings ViewControls::settings() const {
    BandSettings bands{.levels = {}, .poissonNoise = noise_->isChecked()};
    for (const QVariant& level : levels_->currentData().toList()) {
        bands.levels.push_back(level.toDouble());
    }
    ViewSettings view{year_->value(), ages_, bands};
    life_->readInto(view);
    view.scores = scores_->choice();
    posterior_->readInto(view);
    return view;
}

} // namespace graunt::ui

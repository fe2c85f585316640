#include "results/view_controls.h"

#include "export/dialogs.h"
#include "results/band_controls.h"
#include "results/life_controls.h"
#include "results/posterior_controls.h"
#include "results/score_controls.h"
#include "widgets/widgets.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QRegularExpression>
#include <QSlider>
#include <QToolButton>

#include <algorithm>
#include <set>

namespace graunt::ui {
namespace {

/// More would have colours that are hard to tell apart.
constexpr int mostAges = 10;
constexpr int controlGap = 14;

} // namespace

ViewControls::ViewControls(QWidget* parent)
    : QWidget(parent), year_(new QSlider(Qt::Horizontal)), yearLabel_(new QLabel),
      play_(new QToolButton), agesText_(new QLineEdit),
      groups_{new LifeControls(wanted_, this), new BandControls(wanted_, this),
              new ScoreControls(wanted_, this), new PosteriorControls(wanted_, this)},
      halves_{new QHBoxLayout, new QHBoxLayout}, whole_(new QHBoxLayout(this)) {
    widgets_ = {{Control::Year, makeYearControls()}, {Control::Ages, makeAgeControls()}};
    for (const ControlGroup* group : groups_) {
        widgets_.insert(widgets_.end(), group->widgets().begin(), group->widgets().end());
        connect(group, &ControlGroup::changed, this, &ViewControls::changed);
        connect(group, &ControlGroup::changed, this, &ViewControls::settingChanged);
    }
    whole_->setContentsMargins({});
    for (QBoxLayout* half : halves_) {
        half->setSpacing(controlGap);
        whole_->addLayout(half);
    }
    // The two boxes of a score go on different lines.
    const Controls inFirstHalf =
        Control::Year | Control::Ages | Control::LifeAge | Control::AnnuityAge;
    for (bool isFirstScore = true; const auto& [control, widget] : widgets_) {
        const bool isFirst = inFirstHalf.testFlag(control) ||
                             (control == Control::Score && std::exchange(isFirstScore, false));
        halves_.at(isFirst ? 0 : 1)->addWidget(widget, control == Control::Year ? 1 : 0);
    }
    for (QBoxLayout* half : halves_) {
        half->addStretch();
    }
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
    connect(year_, &QSlider::valueChanged, this, [this](int year) {
        yearLabel_->setNum(year);
        wanted_.year = year == limits_.initialYear ? std::nullopt : std::optional(year);
        Q_EMIT changed();
    });
    return titledRow(tr("Year"), {year_, yearLabel_, play_});
}

QWidget* ViewControls::makeAgeControls() {
    agesText_->setObjectName("ages");
    whenFontChanges(*agesText_, [this] {
        agesText_->setFixedWidth(agesText_->fontMetrics().horizontalAdvance("0 20 40 60 80 100"));
    });
    agesText_->setToolTip(tr("The ages to chart, with spaces between them"));
    connect(agesText_, &QLineEdit::editingFinished, this, &ViewControls::readAges);
    return titledRow(tr("Ages"), {agesText_});
}

void ViewControls::setPlaying(bool playing) {
    play_->setIcon(QIcon(playing ? ":/resources/icons/pause.svg" : ":/resources/icons/play.svg"));
    play_->setText(playing ? tr("Pause") : tr("Play the years"));
    play_->setToolTip(play_->text());
    if (!playing) {
        player_.stop();
        return;
    }
    if (year_->value() == year_->maximum() || year_->value() == limits_.initialYear) {
        year_->setValue(year_->minimum());
    }
    player_.start();
}

void ViewControls::setLimits(ResultPages pages) {
    // These would keep the results alive.
    pages.pages.clear();
    pages.tables.clear();
    limits_ = std::move(pages);
    showSettings();
}

void ViewControls::setWanted(const ViewChoice& wanted) {
    wanted_ = wanted;
    showSettings();
}

void ViewControls::showSettings() {
    const ViewSettings view = settings();
    const QSignalBlocker blocker(year_);
    play_->setChecked(false);
    year_->setRange(limits_.years.first, limits_.years.last);
    year_->setValue(view.year);
    yearLabel_->setNum(view.year);
    QStringList words;
    for (const int age : view.ages) {
        words.append(QString::number(age));
    }
    agesText_->setText(words.join(' '));
    for (ControlGroup* group : groups_) {
        group->show(limits_, view);
    }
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
        if (isNumber && limits_.ages.indexOf(age) && ages.size() < mostAges) {
            ages.insert(age);
        } else {
            refused.append(word);
        }
    }
    const QString complaint = tr("Not charted: %1. Give up to %2 of the ages %3.")
                                  .arg(refused.join(' '), QString::number(mostAges),
                                       QString::fromStdString(limits_.ages.label()));
    announce(this, refused.isEmpty() ? QString() : complaint);
    if (!ages.empty()) {
        wanted_.ages.assign(ages.begin(), ages.end());
    }
    showSettings();
    Q_EMIT changed();
}

void ViewControls::offer(Controls controls) {
    for (const auto& [control, widget] : widgets_) {
        widget->setVisible(controls.testFlag(control));
    }
    if (!controls.testFlag(Control::Year)) {
        play_->setChecked(false);
    }
    whole_->setStretch(0, controls.testFlag(Control::Year) ? 1 : 0);
    whole_->setStretch(1, controls.testFlag(Control::Year) ? 0 : 1);
    wrapIfNarrow();
}

QSize ViewControls::minimumSizeHint() const {
    return {std::max(halves_[0]->minimumSize().width(), halves_[1]->minimumSize().width()),
            QWidget::minimumSizeHint().height()};
}

void ViewControls::resizeEvent(QResizeEvent* /*event*/) {
    wrapIfNarrow();
}

void ViewControls::wrapIfNarrow() {
    int needed = -controlGap;
    for (const auto& [control, widget] : widgets_) {
        needed += widget->isHidden() ? 0 : widget->sizeHint().width() + controlGap;
    }
    const bool fits = needed <= width();
    whole_->setDirection(fits ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    whole_->setSpacing(fits ? controlGap : 4);
}

} // namespace graunt::ui

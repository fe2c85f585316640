#include "results/view_controls.h"

#include <QHBoxLayout>

#include <algorithm>

namespace graunt::ui {
namespace {

constexpr int controlGap = 14;

} // namespace

ViewControls::ViewControls(QWidget* parent)
    : QWidget(parent), halves_{new QHBoxLayout, new QHBoxLayout}, whole_(new QHBoxLayout(this)) {
    whole_->setContentsMargins({});
    for (QBoxLayout* half : halves_) {
        half->setSpacing(controlGap);
        whole_->addLayout(half);
    }
}

ControlWidget& ViewControls::widgetOf(const Control& control) {
    ControlWidget*& widget = widgets_[control.key];
    if (widget == nullptr) {
        widget = ControlWidget::create(control);
        widget->setParent(this);
        connect(widget, &ControlWidget::chosen, this,
                [this, key = control.key](const OptionValue& value) { choose(key, value); });
    }
    return *widget;
}

void ViewControls::choose(const std::string& key, const OptionValue& value) {
    const auto control = std::ranges::find(offered_, key, &Control::key);
    if (control == offered_.end()) {
        return;
    }
    const bool isYear = control->kind == Control::Kind::Year;
    const bool isLooking = isYear || control->kind == Control::Kind::Ages;
    wanted_[key] = value;
    // The last year of one result stands for the last year of the next.
    if (isYear && value == control->defaultValue) {
        wanted_.erase(key);
    }
    Q_EMIT changed();
    if (!isLooking) {
        Q_EMIT settingChanged();
    }
}

void ViewControls::offer(const Controls& controls) {
    const bool areSame = std::ranges::equal(controls, offered_, {}, &Control::key, &Control::key);
    offered_ = controls;
    for (const Control& control : offered_) {
        widgetOf(control).display(control, control.valueIn(wanted_));
    }
    if (!areSame) {
        arrange();
    }
    wrapIfNarrow();
}

void ViewControls::arrange() {
    for (QBoxLayout* half : halves_) {
        while (const QLayoutItem* item = half->takeAt(0)) {
            delete item;
        }
    }
    for (const auto& [key, widget] : widgets_) {
        if (std::ranges::count(offered_, key, &Control::key) == 0) {
            widget->rest();
            widget->hide();
        }
    }
    QWidget* before = nullptr;
    bool hasSlider = false;
    for (std::size_t at = 0; at < offered_.size(); ++at) {
        const bool isSlider = offered_[at].kind == Control::Kind::Year;
        QWidget* widget = widgets_.at(offered_[at].key);
        halves_.at(at < std::max<std::size_t>(1, offered_.size() / 2) ? 0 : 1)
            ->addWidget(widget, isSlider ? 1 : 0);
        widget->show();
        // The Tab key follows the row, and not the order in which the widgets were made.
        for (QWidget* part : widget->findChildren<QWidget*>()) {
            if ((part->focusPolicy() & Qt::TabFocus) != 0 && part->focusProxy() == nullptr &&
                part->window() == window()) {
                if (before != nullptr) {
                    setTabOrder(before, part);
                }
                before = part;
            }
        }
        hasSlider = hasSlider || isSlider;
    }
    for (QBoxLayout* half : halves_) {
        half->addStretch();
    }
    whole_->setStretch(0, hasSlider ? 1 : 0);
    whole_->setStretch(1, hasSlider ? 0 : 1);
}

void ViewControls::rest() {
    for (const auto& [key, widget] : widgets_) {
        widget->rest();
    }
}

void ViewControls::setWanted(const Options& wanted) {
    wanted_ = wanted;
    rest();
    offer(Controls(offered_));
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
    for (const Control& control : offered_) {
        needed += widgets_.at(control.key)->sizeHint().width() + controlGap;
    }
    const bool fits = needed <= width();
    whole_->setDirection(fits ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    whole_->setSpacing(fits ? controlGap : 4);
}

} // namespace graunt::ui

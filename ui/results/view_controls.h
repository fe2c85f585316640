#pragma once

#include "results/control_widget.h"

#include <map>

class QBoxLayout;

namespace graunt::ui {

/// The row of controls under the charts. It keeps the user's wishes, which outlast any page that
/// cannot meet them.
class ViewControls : public QWidget {
    Q_OBJECT

public:
    explicit ViewControls(QWidget* parent = nullptr);

    /// Shows these, in their order, and hides the others.
    void offer(const Controls& controls);
    /// Stops playing the years.
    void rest();

    const Options& wanted() const { return wanted_; }
    /// Without a signal.
    void setWanted(const Options& wanted);

    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void changed();
    /// Not for the year or the ages, which are only moved to look around.
    void settingChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    ControlWidget& widgetOf(const Control& control);
    void choose(const std::string& key, const OptionValue& value);
    void arrange();
    void wrapIfNarrow();

    Options wanted_;
    Controls offered_;
    /// By their keys, each made when it is first offered.
    std::map<std::string, ControlWidget*> widgets_;
    /// The second goes under the first where they do not fit side by side.
    std::array<QBoxLayout*, 2> halves_{};
    QBoxLayout* whole_;
};

} // namespace graunt::ui

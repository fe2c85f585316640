#pragma once

#include "pages/result_pages.h"

#include <QObject>

class QWidget;

namespace graunt::ui {

/// Some of the controls under the charts. They write the user's wishes, which outlast pages that
/// cannot meet them. Whoever lays out their widgets owns them.
class ControlGroup : public QObject {
    Q_OBJECT

public:
    using Widgets = std::vector<std::pair<Control, QWidget*>>;

    const Widgets& widgets() const { return widgets_; }
    /// Without a signal.
    virtual void show(const ResultPages& pages, const ViewSettings& view) = 0;

Q_SIGNALS:
    void changed();

protected:
    ControlGroup(ViewChoice& wanted, QObject* parent) : QObject(parent), wanted_(wanted) {}

    void add(Control control, QWidget* widget) { widgets_.emplace_back(control, widget); }

    /// On the widget's signal, `write` gets the wishes and the signal's value.
    template <typename Widget, typename Sender, typename Value, typename Write>
    void follow(const Widget* widget, void (Sender::*signal)(Value), Write write) {
        connect(widget, signal, this, [this, write](Value value) {
            if (!signalsBlocked()) {
                write(wanted_, value);
                Q_EMIT changed();
            }
        });
    }

private:
    ViewChoice& wanted_;
    Widgets widgets_;
};

} // namespace graunt::ui

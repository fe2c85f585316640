#include "widgets/keys.h"

#include <QAction>
#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMainWindow>
#include <QPlainTextEdit>
#include <QSpinBox>
#include <QToolButton>

#include <algorithm>

namespace graunt::ui {
namespace {

class KeyRules : public QObject {
public:
    explicit KeyRules(QMainWindow& window) : QObject(&window), window_(window) {}

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        const bool isPress = event->type() == QEvent::KeyPress;
        auto* widget = isPress || event->type() == QEvent::ShortcutOverride
                           ? qobject_cast<QWidget*>(watched)
                           : nullptr;
        if (widget == nullptr || widget->window() != &window_) {
            return false;
        }
        const auto& key = *static_cast<QKeyEvent*>(event);
        if (isPress) {
            return pressButton(*widget, key);
        }
        // A field that never sees the event cannot claim the key.
        return isShortcutOfMenus(key) && !isNeededBy(*widget, key);
    }

private:
    static bool pressButton(QWidget& widget, const QKeyEvent& key) {
        auto* button = qobject_cast<QAbstractButton*>(&widget);
        if (button == nullptr || !button->isEnabled() ||
            (key.key() != Qt::Key_Return && key.key() != Qt::Key_Enter)) {
            return false;
        }
        auto* tool = qobject_cast<QToolButton*>(button);
        if (tool != nullptr && tool->popupMode() == QToolButton::InstantPopup &&
            tool->menu() != nullptr) {
            tool->showMenu();
        } else {
            button->click();
        }
        return true;
    }

    bool isShortcutOfMenus(const QKeyEvent& key) const {
        return key.modifiers().testFlag(Qt::ControlModifier) &&
               std::ranges::any_of(window_.findChildren<QAction*>(), [&](const QAction* action) {
                   return action->isEnabled() && action->shortcutContext() == Qt::WindowShortcut &&
                          action->shortcuts().contains(QKeySequence(key.keyCombination()));
               });
    }

    /// Undo belongs to a field only while it has typing to undo.
    static bool isNeededBy(const QWidget& widget, const QKeyEvent& key) {
        if (!key.matches(QKeySequence::Undo) && !key.matches(QKeySequence::Redo)) {
            return false;
        }
        if (const auto* text = qobject_cast<const QPlainTextEdit*>(&widget)) {
            return text->isUndoRedoEnabled();
        }
        const auto* line = qobject_cast<const QAbstractSpinBox*>(&widget) != nullptr
                               ? widget.findChild<QLineEdit*>()
                               : qobject_cast<const QLineEdit*>(&widget);
        return line == nullptr || (key.matches(QKeySequence::Undo) ? line->isUndoAvailable()
                                                                   : line->isRedoAvailable());
    }

    QMainWindow& window_;
};

} // namespace

void installKeyRules(QMainWindow& window) {
    QCoreApplication::instance()->installEventFilter(new KeyRules(window));
}

} // namespace graunt::ui

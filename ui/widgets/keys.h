#pragma once

class QMainWindow;

namespace graunt::ui {

/// Makes two kinds of key work everywhere in the window. Enter presses the button that has the
/// focus. A shortcut of the menus works in a text field too, unless the field has a use for it that
/// everyone expects, such as Delete.
void installKeyRules(QMainWindow& window);

} // namespace graunt::ui

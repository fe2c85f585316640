#pragma once

namespace graunt::ui {

/// Those of Qt and of Graunt for the user's language, if Graunt has one. docs/development.md says
/// where they are looked for.
void installTranslations();

} // namespace graunt::ui

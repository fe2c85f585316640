#pragma once

#include "learn/lesson.h"

// Both throw InputError.

namespace graunt::ui {

/// From one line of a lesson's setup block.
void setKey(LessonSetup& setup, const QString& key, const QString& value);
/// That its keys go together.
void checkSetup(const LessonSetup& setup);

} // namespace graunt::ui

#include "export/pace.h"

namespace graunt::ui {

Pace Pace::part(double from, double to) const {
    return {[=, whole = report](const QString& stage, double fraction) {
                whole(stage, from + fraction * (to - from));
            },
            await};
}

Pace Pace::step(std::size_t index, std::size_t count) const {
    const double share = 1 / static_cast<double>(count);
    return part(share * static_cast<double>(index), share * static_cast<double>(index + 1));
}

} // namespace graunt::ui

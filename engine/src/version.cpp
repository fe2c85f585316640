#include <graunt/version.h>

namespace graunt {

std::string_view version() {
    return GRAUNT_VERSION;
}

} // namespace graunt

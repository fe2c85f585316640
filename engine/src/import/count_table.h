#pragma once

#include "import/identity.h"

#include <graunt/data.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace graunt {

/// The numbers of one deaths or exposures file.
struct CountTable {
    /// The file's name, for messages.
    std::string name;
    Identity title;
    Axis ages;
    Axis years;
    /// A sex whose column holds no number is left out.
    std::map<Sex, Grid> counts;
    std::vector<std::string> notices;
};

/// Reads decoded text in the HMD's 1x1 layout. Throws InputError, naming the line.
CountTable readCountTable(std::string_view text, std::string_view name);

} // namespace graunt

#pragma once

#include "import/identity.h"

#include <graunt/data.h>

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

namespace graunt {

/// The title and column names of a file in the HMD's layout.
struct TableHead {
    Identity title;
    char delimiter = ' ';
    int columnCount = 0;
    int yearColumn = -1;
    int ageColumn = -1;
    std::map<Sex, int> sexColumns;
    /// The line of the column names, from 1, and the offset of the line after it.
    int line = 0;
    std::size_t bodyOffset = 0;
};

/// Throws InputError, saying what the file is, unless it may hold deaths or exposures.
TableHead readTableHead(std::string_view text, std::string_view name);

/// "NAME holds CONTENTS", and which files to open instead.
std::string wrongContentsMessage(std::string_view name, std::string_view contents);

} // namespace graunt

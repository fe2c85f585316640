#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace graunt {

/// Far above any one population's file, which is about 2 MB.
inline constexpr std::size_t maximumFileBytes = std::size_t{256} << 20U;

/// At most `limit` bytes from the start of a file. Throws InputError.
std::string readBytes(const std::filesystem::path& path, std::size_t limit = maximumFileBytes);

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or Windows-1252. Throws InputError if the
/// bytes are not text; `name` is for that message.
std::string decodeText(std::string bytes, std::string_view name);

/// Removes the first line from `text` and returns it, whichever line end it has.
std::string_view takeLine(std::string_view& text);

/// Splits a line into trimmed, unquoted cells. A space as delimiter means any run of blanks.
void splitCells(std::string_view line, char delimiter, std::vector<std::string_view>& cells);

} // namespace graunt

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graunt {

std::string_view trimmed(std::string_view text);
/// Lowers ASCII letters only, whatever the locale.
std::string lowered(std::string_view text);
bool contains(std::string_view text, std::string_view part);
/// Keeps empty pieces.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Each takes the whole text or nothing, and ignores the locale.
std::optional<int> parseInteger(std::string_view text);
std::optional<double> parseFiniteNumber(std::string_view text);

/// Sorted values with their runs joined: "1914-1918, 2020".
std::string listRuns(const std::vector<int>& values);
/// "1 cell" or "2 cells".
std::string counted(long long count, std::string_view noun);
/// In single quotes, shortened, and free of control characters: fit for a message.
std::string quote(std::string_view text);
std::string toUtf8(const std::filesystem::path& path);

} // namespace graunt

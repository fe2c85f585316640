#pragma once

#include <filesystem>
#include <iosfwd>
#include <map>
#include <span>
#include <string>
#include <string_view>

// The zip file that holds a project.

namespace graunt {

struct ContainerMember {
    std::string name;
    std::string_view contents;
    bool compressed = true;
};

/// A failure shows in the state of the stream.
void writeContainer(std::ostream& out, std::span<const ContainerMember> members);

/// Each member by its name, with its checksum checked. Throws InputError with the reason alone.
std::map<std::string, std::string> readContainer(std::string_view bytes);

/// Whether the file starts as a zip does whose first member has this name.
bool startsWithMember(const std::filesystem::path& path, std::string_view name);

} // namespace graunt

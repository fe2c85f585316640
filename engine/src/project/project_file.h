#pragma once

#include <graunt/project.h>

#include <map>
#include <string>

namespace graunt {

/// The members of a project's container, by name.
using ProjectMembers = std::map<std::string, std::string>;

ProjectMembers membersOf(const SavedProject& project);
/// `name` is the file's, for messages. Throws InputError.
SavedProject projectOf(ProjectMembers members, const std::string& name, int threads = 0);

} // namespace graunt

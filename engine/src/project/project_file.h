#pragma once

#include <graunt/graph.h>

#include <map>
#include <string>

namespace graunt {

/// The members of a project's container, by name.
using ProjectMembers = std::map<std::string, std::string>;

ProjectMembers membersOf(Graph graph);
/// `name` is the file's, for messages. Throws InputError.
Graph graphOfMembers(ProjectMembers members, const std::string& name, int threads = 0);

} // namespace graunt

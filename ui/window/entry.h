#pragma once

#include "project/project.h"

#include <compare>
#include <cstdint>

class QWidget;

namespace graunt::ui {

/// A row of the project's list: a node, or an item of the document.
struct Entry {
    enum class Kind : std::uint8_t { Node, Figure, Table, Report };

    Kind kind = Kind::Node;
    /// 0 for the report, and for no node at all.
    int id = 0;

    auto operator<=>(const Entry&) const = default;
};

/// What the list says of a node, beside any mark of its status.
struct NodeLabel {
    QString title;
    QString detail;
};

/// By the nodes' ids. Where two analyses would look alike, their details name the options that
/// differ.
std::map<int, NodeLabel> labelsOf(const Graph& project);

/// Each of the first two asks the user, where it must.
void renameEntry(Project& project, Entry entry, QWidget* parent);
void removeEntry(Project& project, Entry entry, QWidget* parent);
/// Returns the copy.
Entry duplicateEntry(Project& project, Entry entry);

/// The name, with a number after it if another figure or table has it.
std::string unusedItemName(const Document& document, const std::string& name);

} // namespace graunt::ui

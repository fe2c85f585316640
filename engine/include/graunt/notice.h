#pragma once

#include <graunt/model.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graunt {

enum class Severity {
    /// The reader should know it, and the result stands.
    Info,
    /// A part of the result may mislead.
    Warning,
    /// The result should not be used as it is.
    Danger
};

/// "info", "warning" or "danger".
std::string_view toString(Severity severity);

/// Names one series among those of a dataset.
struct SeriesId {
    /// The population's code.
    std::string population;
    Sex sex = Sex::Total;

    bool operator==(const SeriesId&) const = default;
};

SeriesId idOf(const Series& series);

/// A change of options that is likely to remove the cause of a notice.
struct Remedy {
    /// In the imperative, as on a button: "Exclude 2020-2021".
    std::string title;
    /// Each belongs to the analysis itself or to one upstream. Graph::apply sets them.
    Options options;

    bool operator==(const Remedy&) const = default;
};

/// Something that the reader of a result should know. A program goes by the code, which never
/// changes. The text may be reworded in any release.
struct Notice {
    /// In lower case with underscores, as in "not_converged".
    std::string code;
    Severity severity = Severity::Warning;
    std::string text;
    /// Unset if it concerns the whole result.
    std::optional<SeriesId> series;
    std::optional<Remedy> remedy;

    bool operator==(const Notice&) const = default;
};

using Notices = std::vector<Notice>;

std::vector<std::string> textsOf(const Notices& notices);
/// A notice of the same kind for each text.
Notices noticesOf(const std::vector<std::string>& texts, std::string_view code, Severity severity);
bool hasDanger(const Notices& notices);
/// Adds the notices that are not there yet.
void addNotices(Notices& notices, const Notices& more);

} // namespace graunt

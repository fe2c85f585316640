#include "import/file_pairs.h"

#include "import/identity.h"
#include "import/table_head.h"
#include "import/text_file.h"
#include "text.h"

#include <graunt/error.h>

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace graunt {
namespace {

namespace fs = std::filesystem;

struct Candidate {
    fs::path path;
    std::string name;
    Statistic statistic = Statistic::Unknown;
    /// The population that its title names.
    std::optional<Population> population;
    /// Found in a folder, so it may be passed over.
    bool optional = false;
};

Statistic opposite(Statistic statistic) {
    return statistic == Statistic::Deaths ? Statistic::Exposures : Statistic::Deaths;
}

/// The title decides what a file holds; then what the user said; then the file's name.
Candidate inspect(const Source& source) {
    constexpr std::size_t headBytes = 8192;
    const std::string name = toUtf8(source.path.filename());
    const Identity title =
        readTableHead(decodeText(readBytes(source.path, headBytes), name), name).title;
    Candidate candidate{source.path, name, title.statistic, title.population};
    if (source.statistic != Statistic::Unknown) {
        if (title.statistic == opposite(source.statistic)) {
            throw InputError(fmt::format("{} was given as {}, but its title says that it holds {}.",
                                         name, toString(source.statistic),
                                         toString(title.statistic)));
        }
        candidate.statistic = source.statistic;
    }
    if (candidate.statistic == Statistic::Unknown) {
        const Identity named = identifyByName(name);
        if (!named.otherContents.empty()) {
            throw InputError(
                wrongContentsMessage(name, named.otherContents + ", to judge by its name"));
        }
        candidate.statistic = named.statistic;
    }
    return candidate;
}

/// The files of a folder that say that they hold deaths or exposures, in order of name.
std::vector<Candidate> inspectFolder(const fs::path& folder, const std::stop_token& stop) {
    std::vector<Candidate> found;
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end;
         !error && entry != end && !stop.stop_requested(); entry.increment(error)) {
        try {
            Candidate candidate = inspect({.path = entry->path()});
            candidate.optional = true;
            if (candidate.statistic != Statistic::Unknown) {
                found.push_back(std::move(candidate));
            }
        } catch (const InputError&) {
            continue; // Folders hold all sorts of other files.
        }
    }
    std::ranges::sort(found, {}, &Candidate::name);
    return found;
}

/// 0 if nothing links the two files; the higher, the surer that they are a pair.
int affinity(const Candidate& file, const Candidate& other) {
    if (other.statistic != opposite(file.statistic)) {
        return 0;
    }
    const bool sameName = pairingKey(file.name) == pairingKey(other.name);
    const bool sameFolder = file.path.parent_path() == other.path.parent_path();
    const bool sameTitle = file.population && file.population == other.population;
    if (!sameName && !sameTitle) {
        return 0;
    }
    return (sameTitle ? 4 : 0) + (sameName ? 2 : 0) + (sameFolder ? 1 : 0);
}

std::optional<Candidate> takePartner(const Candidate& file, std::vector<Candidate>& others) {
    const auto score = [&](const Candidate& other) { return affinity(file, other); };
    const auto best = std::ranges::max_element(others, {}, score);
    if (best == others.end() || score(*best) == 0) {
        return std::nullopt;
    }
    const auto rival = std::ranges::find(std::next(best), others.end(), score(*best), score);
    if (rival != others.end()) {
        throw InputError(
            fmt::format("Both {} and {} could go with {}. Choose the two files together.",
                        best->name, rival->name, file.name));
    }
    Candidate partner = std::move(*best);
    others.erase(best);
    return partner;
}

FilePair inOrder(const Candidate& one, const Candidate& other) {
    const bool optional = one.optional && other.optional;
    return one.statistic == Statistic::Deaths ? FilePair{one.path, other.path, optional}
                                              : FilePair{other.path, one.path, optional};
}

std::vector<Candidate> inspectSources(const std::vector<Source>& sources,
                                      const std::stop_token& stop) {
    std::vector<Candidate> files;
    for (const Source& source : sources) {
        std::error_code error;
        const bool isFolder = fs::is_directory(source.path, error);
        const auto found =
            isFolder ? inspectFolder(source.path, stop) : std::vector{inspect(source)};
        if (found.empty() && !stop.stop_requested()) {
            throw InputError(fmt::format("The folder {} holds no deaths or exposures in the HMD's "
                                         "1x1 layout.",
                                         toUtf8(source.path)));
        }
        for (const Candidate& file : found) {
            if (std::ranges::none_of(files, [&](const Candidate& earlier) {
                    return earlier.statistic == file.statistic &&
                           fs::equivalent(earlier.path, file.path, error);
                })) {
                files.push_back(file);
            }
        }
    }
    return files;
}

/// Two files chosen together are meant as a pair, so one can tell what the other is.
void settleUnknownStatistics(std::vector<Candidate>& files) {
    for (std::size_t at = 0; at < files.size(); ++at) {
        if (files[at].statistic != Statistic::Unknown) {
            continue;
        }
        if (files.size() != 2 || files[1 - at].statistic == Statistic::Unknown) {
            throw InputError(fmt::format(
                "Neither the title nor the name of {} says whether it holds deaths or exposures. "
                "Put Deaths or Exposures in its name, or use --deaths and --exposures.",
                files[at].name));
        }
        files[at].statistic = opposite(files[1 - at].statistic);
    }
}

} // namespace

std::vector<FilePair> findPairs(const std::vector<Source>& sources,
                                std::vector<std::string>& notices, const std::stop_token& stop) {
    std::vector<Candidate> files = inspectSources(sources, stop);
    settleUnknownStatistics(files);
    if (files.size() == 2 && files[0].statistic != files[1].statistic) {
        return {inOrder(files[0], files[1])};
    }

    std::vector<FilePair> pairs;
    std::string lastProblem;
    while (!files.empty() && !stop.stop_requested()) {
        const Candidate file = files.front();
        files.erase(files.begin());
        std::optional<Candidate> partner = takePartner(file, files);
        if (!partner && !file.optional) {
            std::vector<Candidate> neighbours = inspectFolder(file.path.parent_path(), stop);
            partner = takePartner(file, neighbours);
        }
        if (partner) {
            pairs.push_back(inOrder(file, *partner));
            continue;
        }
        lastProblem =
            fmt::format("{} holds {}, but there is no matching {} file beside it.", file.name,
                        toString(file.statistic), toString(opposite(file.statistic)));
        if (!file.optional && !stop.stop_requested()) {
            throw InputError(lastProblem + " Put the two in one folder, or choose both.");
        }
        notices.push_back(lastProblem + " It was passed over.");
    }
    if (pairs.empty() && !stop.stop_requested()) {
        throw InputError(lastProblem.empty() ? "No file was given." : lastProblem);
    }
    return pairs;
}

} // namespace graunt

#include "import/entry.h"

#include "import/diagnosis.h"
#include "import/files/line_reader.h"
#include "import/identity.h"
#include "import/other_contents.h"
#include "import/populations.h"
#include "import/tables/first_rows.h"
#include "text.h"

#include <fmt/format.h>

#include <algorithm>

namespace graunt {
namespace {

using Kind = Problem::Kind;

std::vector<std::string> readHead(ByteStream& stream, const std::string& name,
                                  const ImportBudget& budget) {
    constexpr std::size_t mostBytes = 500'000;
    LineReader reader(stream, name, budget);
    std::vector<std::string> lines;
    std::size_t bytes = 0;
    for (std::string_view line;
         lines.size() < headLines && bytes < mostBytes && reader.next(line);) {
        bytes += lines.emplace_back(line).size();
    }
    if (std::ranges::all_of(lines, [](const std::string& line) { return trimmed(line).empty(); })) {
        throw InputError(fmt::format("{} is empty.", name));
    }
    const std::string start = lowered(fmt::format("{}", fmt::join(lines, " ")).substr(0, 1024));
    if (contains(start, "<html") || contains(start, "<!doctype html")) {
        throw InputError(fmt::format("{} is a web page, not data. The HMD sends its login page if "
                                     "you are logged out: log in and download the file again.",
                                     name));
    }
    return lines;
}

class Recognition {
public:
    Recognition(Entry& entry, const ImportRequest& request) : entry_(entry), request_(request) {
        if (const auto found = request.corrections.find(entry.document.id);
            found != request.corrections.end()) {
            correction_ = found->second;
        }
        entry.decimalMark = correction_.decimalMark;
        entry.fallbackMark = request.decimalMark;
    }

    void read(const std::vector<std::string>& lines, Statistic given) {
        entry_.layout = findLayout(lines);
        title_ = identifyByTitle(entry_.layout.title);
        named_ = identifyByNames(entry_.document.names);
        entry_.hasTitle = title_.statistic != Statistic::Unknown;
        entry_.hasPeriods = entry_.hasTitle ? title_.hasPeriods : named_.hasPeriods;
        // Columns of deaths and exposures outweigh a title about the rates that are made from them.
        const Columns& columns = entry_.layout.columns;
        const bool hasCounts = columns.has(Statistic::Deaths) &&
                               columns.has(Statistic::Exposures) &&
                               title_.otherContents != contents::cohorts;
        if (!title_.otherContents.empty() && !hasCounts &&
            correction_.statistic == Statistic::Unknown) {
            entry_.problem = {Kind::Foreign, wrongContentsMessage(name(), title_.otherContents)};
            return;
        }
        nameColumns();
        settleSexAndPopulation();
        heedOtherSigns(given);
        settleStatistic(given);
        entry_.coarseness = coarsenessOf(entry_.layout);
    }

private:
    const std::string& name() const { return entry_.document.name; }

    void nameColumns() {
        Layout& layout = entry_.layout;
        const auto& names = correction_.columns.empty() && !layout.columns.isComplete()
                                ? request_.columns
                                : correction_.columns;
        if (!names.empty() && !layout.rows.empty()) {
            layout.rename(names);
            const std::size_t count = std::max(layout.rows[0].size(), layout.header.size());
            if (names.size() != count) {
                entry_.problem = {Kind::Ambiguous,
                                  fmt::format("{} has {}, and {} names were given.", name(),
                                              counted(count, "column"), names.size())};
                return;
            }
        }
        entry_.problem = diagnose(layout, name());
        if (layout.columns.isComplete()) {
            std::ranges::for_each(layout.columns.remarks,
                                  [this](const auto& remark) { assume(remark); });
        }
        // In a folder, any spreadsheet has columns that could be given other names.
        const bool concernsMortality = entry_.hasTitle || named_.statistic != Statistic::Unknown ||
                                       (layout.columns.hasAges() && layout.columns.hasYears());
        if (entry_.problem && entry_.document.optional && !entry_.document.chosen &&
            !concernsMortality) {
            entry_.problem.kind = Kind::Foreign;
        }
    }

    void settleSexAndPopulation() {
        const bool nameSaysMore = title_.sex == Sex::Total && named_.sex && !title_.population;
        entry_.sex = title_.sex && !nameSaysMore ? title_.sex : named_.sex;
        entry_.sex = correction_.sex ? correction_.sex : entry_.sex;

        const std::string rest = distinguishingName(entry_.document.names);
        entry_.distinguishingName = toValidUtf8(rest);
        auto stated = title_.population ? title_.population : named_.population;
        if (!trimmed(correction_.population).empty()) {
            stated = populationNamed(trimmed(correction_.population));
        }
        const std::string fallback = rest.empty() ? "Unnamed" : entry_.distinguishingName;
        entry_.population = stated.value_or(Population{fallback, fallback});
        entry_.populationIsStated = stated.has_value();
        entry_.populationIsLoose = named_.population && !title_.population &&
                                   correction_.population.empty() &&
                                   !entry_.layout.columns.has(Role::Population) &&
                                   !namesOnlyItsPopulation(entry_.document.names);
    }

    /// The signs that count only where the user, the title or the columns do not outweigh them.
    void heedOtherSigns(Statistic given) {
        const Columns& columns = entry_.layout.columns;
        if (entry_.problem.kind == Kind::Foreign || given != Statistic::Unknown ||
            correction_.statistic != Statistic::Unknown || columns.has(Role::Triangle)) {
            return;
        }
        const std::string& other = named_.otherContents;
        // In Britain, "mortality rates" are often probabilities.
        const bool outweighed = (entry_.hasTitle && other != contents::probabilities) ||
                                (columns.giveStatistic() && other != contents::cohorts);
        if (title_.mentionsCohorts) {
            entry_.problem = {Kind::Foreign, wrongContentsMessage(name(), contents::cohorts)};
        } else if (!other.empty() && !outweighed) {
            entry_.problem = {Kind::Foreign,
                              wrongContentsMessage(name(), other + ", to judge by its name")};
        }
    }

    void settleStatistic(Statistic given) {
        const Columns& columns = entry_.layout.columns;
        if (columns.giveStatistic()) {
            checkColumnsHold(given);
            return;
        }
        // What is said of a folder or an archive cannot hold for all that is in it.
        const bool givenCounts =
            !entry_.document.optional || named_.statistic == Statistic::Unknown;
        for (const Statistic said : {correction_.statistic, title_.statistic,
                                     givenCounts ? given : Statistic::Unknown, named_.statistic}) {
            if (entry_.statistic == Statistic::Unknown) {
                entry_.statistic = said;
            }
        }
        const bool standsIn =
            given == Statistic::Exposures && entry_.statistic == Statistic::PopulationCounts;
        if (given != Statistic::Unknown && given != entry_.statistic && !standsIn &&
            !entry_.document.optional && correction_.statistic == Statistic::Unknown) {
            refuseGiven(given,
                        fmt::format("its title says that it holds {}", toString(entry_.statistic)));
        }
        if (entry_.statistic == Statistic::Unknown && looksLikeRates(entry_.layout)) {
            entry_.statistic = Statistic::Rates;
            assume("its numbers look like death rates, and were read as such");
        }
    }

    void checkColumnsHold(Statistic given) {
        const Columns& columns = entry_.layout.columns;
        const auto holdsGiven = [&](const Column& column) {
            return column.quantity.statistic == given || column.role == Role::Measure;
        };
        if (given != Statistic::Unknown && !entry_.document.optional &&
            std::ranges::none_of(columns.all, holdsGiven)) {
            refuseGiven(given, "none of its columns is named so");
        }
    }

    void refuseGiven(Statistic given, std::string_view reason) {
        if (!entry_.problem) {
            entry_.problem = {Kind::Broken, fmt::format("{} was given as {}, but {}.", name(),
                                                        toString(given), reason)};
        }
    }

    void assume(std::string_view assumption) {
        entry_.assumptions.push_back(fmt::format("{}: {}.", name(), assumption));
    }

    Entry& entry_;
    const ImportRequest& request_;
    Correction correction_;
    Identity title_;
    Identity named_;
};

Entry entryFor(const DataFile& document) {
    Entry entry;
    entry.document = document;
    return entry;
}

} // namespace

void Problem::raise() const {
    if (kind == Kind::Ambiguous) {
        throw AmbiguousInput(message);
    }
    throw InputError(message);
}

Problem Problem::of(const InputError& error) {
    if (dynamic_cast<const LimitExceeded*>(&error) != nullptr) {
        throw LimitExceeded(error.what());
    }
    const bool ambiguous = dynamic_cast<const AmbiguousInput*>(&error) != nullptr;
    return {ambiguous ? Kind::Ambiguous : Kind::Broken, error.what()};
}

Entry recognise(const DataFile& document, ByteStream& stream, Statistic given,
                const ImportRequest& request, const ImportBudget& budget) {
    Entry entry = entryFor(document);
    try {
        Recognition(entry, request).read(readHead(stream, document.name, budget), given);
    } catch (const LimitExceeded&) {
        throw;
    } catch (const InputError& error) {
        entry.problem = unreadable(document, error).problem;
    }
    return entry;
}

Entry unreadable(const DataFile& document, const InputError& error) {
    const std::string lower = lowered(document.name);
    const bool isArchive =
        lower.ends_with(".zip") || dynamic_cast<const DamagedArchive*>(&error) != nullptr;
    const bool mayBeData = lower.ends_with(".txt") || lower.ends_with(".csv") ||
                           lower.ends_with(".gz") || contains(lower, ".xls");
    const bool deservesMention =
        isArchive ||
        (mayBeData && identifyByNames({document.names.at(0)}).statistic != Statistic::Unknown);
    Entry entry = entryFor(document);
    entry.problem = {deservesMention ? Kind::Broken : Kind::Foreign, error.what()};
    return entry;
}

} // namespace graunt

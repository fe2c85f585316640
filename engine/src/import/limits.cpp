#include "import/limits.h"

#include <fmt/format.h>

namespace graunt {
namespace {

void checkBytes(std::uint64_t bytes, std::uint64_t limit, std::string_view name,
                std::string_view verb) {
    if (bytes > limit) {
        throw LimitExceeded(fmt::format("{} {} more than {:g} MB, the most that Graunt reads.",
                                        name, verb, static_cast<double>(limit) / 1e6));
    }
}

void checkCount(std::uint64_t count, std::uint64_t limit, std::string_view name,
                std::string_view noun) {
    if (count > limit) {
        throw LimitExceeded(fmt::format("With {} there are more than {} {}, the most that Graunt "
                                        "reads at once. Open a part of the data.",
                                        name, fmt::group_digits(limit), noun));
    }
}

} // namespace

ImportBudget::ImportBudget(std::stop_token stop, const ImportLimits& limits)
    : stop_(std::move(stop)), limits_(limits) {}

void ImportBudget::throwIfStopped() const {
    if (stop_.stop_requested()) {
        throw ImportStopped();
    }
}

void ImportBudget::checkFileSize(std::uint64_t bytes, std::string_view name) const {
    checkBytes(bytes, limits_.fileBytes, name, "takes up");
}

void ImportBudget::checkUnpackedSize(std::uint64_t bytes, std::string_view name) const {
    checkBytes(bytes, limits_.unpackedBytes, name, "unpacks to");
}

void ImportBudget::checkHeldSize(std::uint64_t bytes, std::string_view name) const {
    checkBytes(bytes, limits_.heldBytes, name, "has to be held in memory, and takes up");
}

void ImportBudget::checkCells(std::uint64_t cells, std::string_view name) const {
    checkCount(cells_ + cells, limits_.cells, name, "cells");
}

void ImportBudget::checkLines(std::uint64_t lines, std::string_view name) const {
    checkCount(lines, limits_.cells, name, "lines");
}

void ImportBudget::checkPopulations(std::uint64_t populations, std::string_view name) const {
    checkCount(populations, limits_.populations, name, "populations");
}

void ImportBudget::addUnpacked(std::uint64_t bytes, std::string_view name) {
    checkUnpackedSize(bytes, name);
    checkUnpackedSize(unpacked_ += bytes, name);
}

void ImportBudget::addCells(std::uint64_t cells, std::string_view name) {
    checkCells(cells, name);
    cells_ += cells;
}

void ImportBudget::addFile(std::string_view name) {
    throwIfStopped();
    checkCount(++files_, limits_.files, name, "files");
}

} // namespace graunt

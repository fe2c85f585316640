#pragma once

#include <graunt/error.h>

#include <cstdint>
#include <exception>
#include <stop_token>
#include <string_view>

namespace graunt {

/// The whole HMD unpacks to 0.9 GB, and one of its statistics has under 2 million cells.
struct ImportLimits {
    std::uint64_t fileBytes = 2'000'000'000;
    std::uint64_t unpackedBytes = 4'000'000'000;
    /// What must be held whole: an archive within an archive, or a workbook's strings.
    std::uint64_t heldBytes = 200'000'000;
    std::uint64_t cells = 20'000'000;
    std::uint64_t files = 50'000;
    std::uint64_t populations = 5'000;
};

/// Ends the whole import, where another InputError might only pass a file over.
class LimitExceeded : public InputError {
public:
    using InputError::InputError;
};

/// Unwinds an import that was asked to stop.
class ImportStopped : public std::exception {};

/// Holds one import to its limits. Each function throws LimitExceeded, with `name` in the message.
class ImportBudget {
public:
    explicit ImportBudget(std::stop_token stop = {}, const ImportLimits& limits = {});

    void throwIfStopped() const;
    void checkFileSize(std::uint64_t bytes, std::string_view name) const;
    void checkUnpackedSize(std::uint64_t bytes, std::string_view name) const;
    void checkHeldSize(std::uint64_t bytes, std::string_view name) const;
    /// Beside those already added.
    void checkCells(std::uint64_t cells, std::string_view name) const;
    void checkLines(std::uint64_t lines, std::string_view name) const;
    void checkPopulations(std::uint64_t populations, std::string_view name) const;

    void addUnpacked(std::uint64_t bytes, std::string_view name);
    void addCells(std::uint64_t cells, std::string_view name);
    void addFile(std::string_view name);

private:
    std::stop_token stop_;
    ImportLimits limits_;
    std::uint64_t unpacked_ = 0;
    std::uint64_t cells_ = 0;
    std::uint64_t files_ = 0;
};

} // namespace graunt

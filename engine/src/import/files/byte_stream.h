#pragma once

#include "import/limits.h"

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace graunt {

/// An archive that cannot be unpacked, whatever it holds.
class DamagedArchive : public InputError {
public:
    using InputError::InputError;
};

/// Bytes from start to end, wherever they are kept. Opening and reading throw InputError.
class ByteStream {
public:
    ByteStream() = default;
    ByteStream(const ByteStream&) = delete;
    ByteStream& operator=(const ByteStream&) = delete;
    virtual ~ByteStream() = default;

    /// The next piece, valid until the next call; empty only at the end.
    std::string_view next();
    /// The same without taking it, and at least `count` bytes long unless the stream is shorter.
    std::string_view peek(std::size_t count);

protected:
    virtual std::string_view produce() = 0;

private:
    std::string peeked_;
    bool hasPeeked_ = false;
};

using Stream = std::unique_ptr<ByteStream>;
using StreamOpener = std::function<Stream()>;

Stream openFile(const std::filesystem::path& path, const ImportBudget& budget);
/// The bytes must outlive the stream.
Stream openMemory(std::string_view bytes);
/// In these, `name` is for messages.
Stream gunzip(Stream packed, std::string name, const ImportBudget& budget);
std::string readWhole(ByteStream& stream, std::string_view name, const ImportBudget& budget);

} // namespace graunt

#include "import/files/byte_stream.h"

#include "text.h"

#include <fmt/format.h>

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <fstream>
#include <utility>

namespace graunt {
namespace {

constexpr std::size_t pieceBytes = 16384;

class FileStream final : public ByteStream {
public:
    explicit FileStream(const std::filesystem::path& path)
        : name_(toUtf8(path)), file_(path, std::ios::binary) {}

private:
    std::string_view produce() override {
        if (!file_.read(buffer_.data(), std::ssize(buffer_)) && !file_.eof()) {
            throw InputError(fmt::format("Cannot read {}. Check its permissions.", name_));
        }
        return {buffer_.data(), static_cast<std::size_t>(file_.gcount())};
    }

    std::string name_;
    std::ifstream file_;
    std::array<char, pieceBytes> buffer_{};
};

class MemoryStream final : public ByteStream {
public:
    explicit MemoryStream(std::string_view bytes) : rest_(bytes) {}

private:
    std::string_view produce() override {
        const std::string_view piece = rest_.substr(0, pieceBytes);
        rest_.remove_prefix(piece.size());
        return piece;
    }

    std::string_view rest_;
};

/// Through zlib, as libarchive does not verify a gzip file's checksum.
class GzipStream final : public ByteStream {
public:
    GzipStream(Stream packed, std::string name, const ImportBudget& budget)
        : packed_(std::move(packed)), name_(std::move(name)), budget_(budget) {
        constexpr int gzipHeader = 16;
        if (inflateInit2(&state_, gzipHeader + MAX_WBITS) != Z_OK) {
            throw std::bad_alloc();
        }
    }

    ~GzipStream() override { inflateEnd(&state_); }

private:
    std::string_view produce() override {
        state_.next_out = reinterpret_cast<Bytef*>(buffer_.data());
        state_.avail_out = buffer_.size();
        while (state_.avail_out == buffer_.size()) {
            budget_.throwIfStopped();
            if (state_.avail_in == 0) {
                const std::string_view piece = packed_->next();
                state_.next_in = reinterpret_cast<const Bytef*>(piece.data());
                state_.avail_in = piece.size();
            }
            // Several gzip members may follow one another; zeros after the last are padding.
            if (betweenMembers_ && (state_.avail_in == 0 || *state_.next_in == 0)) {
                return {};
            }
            const int status = inflate(&state_, Z_NO_FLUSH);
            betweenMembers_ = status == Z_STREAM_END;
            if (betweenMembers_) {
                inflateReset(&state_);
            } else if (status != Z_OK) {
                throw InputError(
                    fmt::format("{} is damaged or cut off. Download it again.", name_));
            }
        }
        const std::size_t produced = buffer_.size() - state_.avail_out;
        budget_.checkUnpackedSize(unpacked_ += produced, name_);
        return {buffer_.data(), produced};
    }

    Stream packed_;
    std::string name_;
    const ImportBudget& budget_;
    z_stream state_{};
    bool betweenMembers_ = false;
    std::uint64_t unpacked_ = 0;
    std::array<char, pieceBytes> buffer_{};
};

} // namespace

std::string_view ByteStream::next() {
    return std::exchange(hasPeeked_, false) ? peeked_ : produce();
}

std::string_view ByteStream::peek(std::size_t count) {
    if (!std::exchange(hasPeeked_, true)) {
        peeked_.clear();
    }
    while (peeked_.size() < count) {
        const std::string_view piece = produce();
        if (piece.empty()) {
            break;
        }
        peeked_ += piece;
    }
    return peeked_;
}

Stream openFile(const std::filesystem::path& path, const ImportBudget& budget) {
    std::error_code error;
    const auto size = std::filesystem::file_size(path, error);
    if (error) {
        throw InputError(fmt::format("Cannot read {}: {}.", toUtf8(path), error.message()));
    }
    budget.checkFileSize(size, toUtf8(path));
    return std::make_unique<FileStream>(path);
}

Stream openMemory(std::string_view bytes) {
    return std::make_unique<MemoryStream>(bytes);
}

Stream gunzip(Stream packed, std::string name, const ImportBudget& budget) {
    return std::make_unique<GzipStream>(std::move(packed), std::move(name), budget);
}

std::string readWhole(ByteStream& stream, std::string_view name, const ImportBudget& budget) {
    std::string bytes;
    for (std::string_view piece = stream.next(); !piece.empty(); piece = stream.next()) {
        budget.throwIfStopped();
        budget.checkHeldSize(bytes.size() + piece.size(), name);
        bytes += piece;
    }
    return bytes;
}

} // namespace graunt

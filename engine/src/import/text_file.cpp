#include "import/text_file.h"

#include "text.h"

#include <graunt/error.h>

#include <boost/locale/encoding_utf.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <fstream>

namespace graunt {
namespace {

using boost::locale::conv::utf_to_utf;

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
    std::u16string units;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const unsigned high = static_cast<unsigned char>(bytes[bigEndian ? at : at + 1]);
        const unsigned low = static_cast<unsigned char>(bytes[bigEndian ? at + 1 : at]);
        units.push_back(static_cast<char16_t>(high << 8U | low));
    }
    return utf_to_utf<char>(units);
}

std::string fromWindows1252(std::string_view bytes) {
    // The code page differs from Latin-1 only in these 32 places.
    constexpr std::u16string_view from0x80 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    std::u16string units;
    for (const unsigned char byte : bytes) {
        units.push_back(byte >= 0x80 && byte < 0xA0 ? from0x80[byte - 0x80] : char16_t{byte});
    }
    return utf_to_utf<char>(units);
}

/// A character cut off at the end is allowed, as only the head of a file may have been read.
bool isUtf8(std::string_view bytes) {
    namespace utf = boost::locale::utf;
    const char* at = bytes.data();
    const char* end = at + bytes.size();
    while (at != end) {
        if (utf::utf_traits<char>::decode(at, end) == utf::illegal) {
            return false;
        }
    }
    return true;
}

bool isBlank(char c) {
    return c == ' ' || c == '\t';
}

/// The end of the cell that starts at `at`, passing over delimiters within double quotes.
std::size_t cellEnd(std::string_view line, std::size_t at, char delimiter) {
    bool quoted = false;
    for (; at < line.size(); ++at) {
        if (line[at] == '"') {
            quoted = !quoted;
        } else if (!quoted && (delimiter == ' ' ? isBlank(line[at]) : line[at] == delimiter)) {
            break;
        }
    }
    return at;
}

std::string_view unquoted(std::string_view cell) {
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
        return trimmed(cell.substr(1, cell.size() - 2));
    }
    return cell;
}

} // namespace

std::string readBytes(const std::filesystem::path& path, std::size_t limit) {
    std::error_code error;
    const auto size = std::filesystem::file_size(path, error);
    if (error) {
        throw InputError(fmt::format("Cannot read {}: {}.", toUtf8(path), error.message()));
    }
    if (size > maximumFileBytes) {
        throw InputError(fmt::format("{} is larger than {} MB, the most that Graunt reads.",
                                     toUtf8(path), maximumFileBytes >> 20U));
    }
    std::string bytes(std::min<std::size_t>(size, limit), '\0');
    std::ifstream file(path, std::ios::binary);
    if (!file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
        throw InputError(fmt::format("Cannot read {}. Check its permissions.", toUtf8(path)));
    }
    return bytes;
}

std::string decodeText(std::string bytes, std::string_view name) {
    if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\x1f\x8b")) {
        throw InputError(fmt::format("{} is a compressed file or a workbook. Unpack it, or save "
                                     "its tables as text, and open those files.",
                                     name));
    }
    const bool bigEndian =
        bytes.starts_with("\xfe\xff") || (bytes.size() > 3 && bytes[0] == 0 && bytes[2] == 0);
    const bool littleEndian =
        bytes.starts_with("\xff\xfe") || (bytes.size() > 3 && bytes[1] == 0 && bytes[3] == 0);
    if (bigEndian || littleEndian) {
        bytes = fromUtf16(bytes, bigEndian);
    }
    if (bytes.find('\0') != std::string::npos) {
        throw InputError(fmt::format("{} is not a text file.", name));
    }
    if (bytes.starts_with("\xef\xbb\xbf")) {
        bytes.erase(0, 3);
    }
    return isUtf8(bytes) ? std::move(bytes) : fromWindows1252(bytes);
}

std::string_view takeLine(std::string_view& text) {
    const auto length =
        std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }) - text.begin();
    const std::string_view line = text.substr(0, length);
    text.remove_prefix(length);
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    return line;
}

void splitCells(std::string_view line, char delimiter, std::vector<std::string_view>& cells) {
    cells.clear();
    for (std::size_t at = 0; at <= line.size();) {
        if (delimiter == ' ' && (at == line.size() || isBlank(line[at]))) {
            ++at;
            continue;
        }
        const std::size_t end = cellEnd(line, at, delimiter);
        const std::string_view cell = line.substr(at, end - at);
        cells.push_back(unquoted(delimiter == ' ' ? cell : trimmed(cell)));
        at = end + 1;
    }
}

} // namespace graunt

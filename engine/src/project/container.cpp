#include "project/container.h"

#include <graunt/error.h>

#include <archive.h>
#include <archive_entry.h>

#include <ctime>
#include <fstream>
#include <memory>

namespace graunt {
namespace {

la_ssize_t writeToStream(archive* /*writer*/, void* stream, const void* bytes, std::size_t count) {
    auto& out = *static_cast<std::ostream*>(stream);
    const auto size = static_cast<la_ssize_t>(count);
    return out.write(static_cast<const char*>(bytes), size) ? size : -1;
}

bool writeMember(archive* writer, const ContainerMember& member) {
    const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> entry(archive_entry_new(),
                                                                              archive_entry_free);
    archive_entry_set_pathname(entry.get(), member.name.c_str());
    archive_entry_set_size(entry.get(), std::ssize(member.contents));
    archive_entry_set_filetype(entry.get(), AE_IFREG);
    archive_entry_set_perm(entry.get(), 0644);
    archive_entry_set_mtime(entry.get(), std::time(nullptr), 0);
    (member.compressed ? archive_write_zip_set_compression_deflate
                       : archive_write_zip_set_compression_store)(writer);
    if (archive_write_header(writer, entry.get()) != ARCHIVE_OK) {
        return false;
    }
    // A call takes less than 2 GB.
    constexpr std::size_t block = 1U << 24U;
    for (std::size_t at = 0; at < member.contents.size(); at += block) {
        const std::string_view part = member.contents.substr(at, block);
        if (archive_write_data(writer, part.data(), part.size()) != std::ssize(part)) {
            return false;
        }
    }
    return archive_write_finish_entry(writer) == ARCHIVE_OK;
}

} // namespace

void writeContainer(std::ostream& out, std::span<const ContainerMember> members) {
    const std::unique_ptr<archive, decltype(&archive_write_free)> writer(archive_write_new(),
                                                                         archive_write_free);
    archive_write_set_format_zip(writer.get());
    archive_write_set_bytes_in_last_block(writer.get(), 1);
    bool isWhole = archive_write_open(writer.get(), &out, nullptr, writeToStream, nullptr) == 0;
    for (const ContainerMember& member : members) {
        isWhole = isWhole && writeMember(writer.get(), member);
    }
    if (archive_write_close(writer.get()) != ARCHIVE_OK || !isWhole) {
        out.setstate(std::ios::failbit);
    }
}

std::map<std::string, std::string> readContainer(std::string_view bytes) {
    const std::unique_ptr<archive, decltype(&archive_read_free)> reader(archive_read_new(),
                                                                        archive_read_free);
    // By the central directory, so that a file that is cut off is known at once.
    archive_read_support_format_zip_seekable(reader.get());
    const auto check = [](bool holds, const char* reason) {
        if (!holds) {
            throw InputError(reason);
        }
    };
    constexpr const char* cutOff = "it is cut off or has been altered";
    check(archive_read_open_memory(reader.get(), bytes.data(), bytes.size()) == ARCHIVE_OK, cutOff);

    // Far more than a project's text is compressed by.
    std::size_t allowed = 100 * bytes.size();
    std::map<std::string, std::string> members;
    archive_entry* entry = nullptr;
    for (int status = 0;
         (status = archive_read_next_header(reader.get(), &entry)) != ARCHIVE_EOF;) {
        check(status == ARCHIVE_OK && archive_entry_pathname(entry) != nullptr, cutOff);
        const auto size = static_cast<std::size_t>(archive_entry_size(entry));
        check(size <= allowed, "it would unpack to an absurd size");
        allowed -= size;
        std::string& contents = members[archive_entry_pathname(entry)];
        // The checksum is tested on reading past the end.
        contents.resize(size + 1);
        check(archive_read_data(reader.get(), contents.data(), contents.size()) ==
                  static_cast<la_ssize_t>(size),
              cutOff);
        contents.pop_back();
    }
    return members;
}

bool startsWithMember(const std::filesystem::path& path, std::string_view name) {
    constexpr std::size_t nameAt = 30;
    std::string start(nameAt + name.size(), '\0');
    std::error_code ignored;
    // Reading a pipe would take its first bytes from whoever reads it next.
    return std::filesystem::is_regular_file(path, ignored) &&
           std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)) &&
           start.starts_with("PK\3\4") && start.ends_with(name);
}

} // namespace graunt

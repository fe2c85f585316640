#include "fuzz/project_parts.h"
#include "fuzz/targets.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names them.
extern "C" {

std::size_t LLVMFuzzerMutate(char* bytes, std::size_t size, std::size_t room);

int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    graunt::test::readAsProject({bytes, size});
    return 0;
}

/// One change in four is left to libFuzzer.
std::size_t LLVMFuzzerCustomMutator(char* bytes, std::size_t size, std::size_t room,
                                    unsigned seed) {
    if (auto parts = seed % 4 == 0 ? std::nullopt : graunt::test::ProjectParts::of({bytes, size})) {
        parts->alter(seed);
        return parts->bytes().copy(bytes, room);
    }
    return LLVMFuzzerMutate(bytes, size, room);
}
}
// NOLINTEND(readability-identifier-naming)

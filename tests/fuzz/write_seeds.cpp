#include "fuzz/targets.h"

#include <filesystem>
#include <fstream>

/// Into the folders data and project, below the present one.
int main() {
    for (const auto& [folder, seeds] : {std::pair{"data", graunt::test::dataSeeds()},
                                        {"project", graunt::test::projectSeeds()}}) {
        std::filesystem::create_directories(folder);
        for (int number = 0; const std::string& seed : seeds) {
            std::ofstream(std::filesystem::path(folder) / std::to_string(number++),
                          std::ios::binary)
                << seed;
        }
    }
}

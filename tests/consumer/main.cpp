#include <graunt/project.h>

#include <array>
#include <iostream>

int main() {
    const graunt::Results results =
        graunt::analyse(graunt::sampleData(), {.selection = {.sexes = {graunt::Sex::Female}},
                                               .model = graunt::parseModelSpec("lee-carter")});
    const std::array queries{graunt::LifeQuery{.cell = {.age = 0, .year = 2040}}};
    std::cout << "Life expectancy in 2040: "
              << graunt::estimateLife(results, 0, queries)[0].value.median << '\n';
}

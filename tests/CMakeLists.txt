find_package(Qt6 6.4 REQUIRED COMPONENTS Test)
find_package(benchmark REQUIRED)
find_package(LibArchive REQUIRED)
find_package(nlohmann_json REQUIRED)
set(CMAKE_AUTOMOC ON)

add_library(graunt_test_support STATIC
    support/all_tables.cpp support/archives.cpp support/fixtures.cpp support/mock_hmd.cpp
    support/shared_data.cpp support/shell.cpp support/suite.cpp support/tables.cpp
    support/workbooks.cpp)
target_include_directories(graunt_test_support PUBLIC .)
target_compile_definitions(graunt_test_support
    PUBLIC QT_NO_KEYWORDS GRAUNT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(graunt_test_support
    PUBLIC Graunt::engine Qt6::Test PRIVATE LibArchive::LibArchive)
get_target_property(sources graunt_test_support SOURCES)
graunt_compile_tests_together(graunt_test_support ${sources})

# Each folder is one program, and each NAME_test.cpp in it is one suite and one CTest test.
function(graunt_add_tests folder)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    add_executable(${folder}-tests ${sources})
    target_link_libraries(${folder}-tests PRIVATE graunt_test_support ${ARGN})
    graunt_compile_tests_together(${folder}-tests ${sources})
    foreach(source ${sources})
        if(source MATCHES "([a-z_]+)_test\\.cpp$")
            add_test(NAME ${folder}.${CMAKE_MATCH_1} COMMAND ${folder}-tests ${CMAKE_MATCH_1})
            set_tests_properties(${folder}.${CMAKE_MATCH_1} PROPERTIES
                TIMEOUT 2700 ENVIRONMENT QTEST_FUNCTION_TIMEOUT=2400000)
        endif()
    endforeach()
endfunction()

add_library(graunt_fuzz_targets STATIC
    fuzz/attachments.cpp fuzz/project_parts.cpp fuzz/seeds.cpp fuzz/targets.cpp)
target_link_libraries(graunt_fuzz_targets
    PUBLIC graunt_test_support graunt_engine_internals nlohmann_json::nlohmann_json)
graunt_compile_tests_together(graunt_fuzz_targets)
add_executable(graunt-fuzz-seeds fuzz/write_seeds.cpp)
target_link_libraries(graunt-fuzz-seeds PRIVATE graunt_fuzz_targets)
foreach(reader data project attachment)
    if(GRAUNT_FUZZ)
        add_executable(${reader}-fuzzer fuzz/${reader}_fuzzer.cpp)
        target_link_options(${reader}-fuzzer PRIVATE -fsanitize=fuzzer)
    else()
        # Only compiled, so that it cannot go stale.
        add_library(${reader}-fuzzer OBJECT fuzz/${reader}_fuzzer.cpp)
    endif()
    target_link_libraries(${reader}-fuzzer PRIVATE graunt_fuzz_targets)
endforeach()

add_executable(graunt-sweep EXCLUDE_FROM_ALL sweep/main.cpp sweep/plausibility.cpp sweep/starts.cpp)
target_link_libraries(graunt-sweep PRIVATE graunt_test_support graunt_engine_internals)

# The test builds it again, against an installation.
add_library(graunt_consumer OBJECT consumer/main.cpp)
target_link_libraries(graunt_consumer PRIVATE Graunt::engine)
if(CMAKE_SYSTEM_NAME STREQUAL Linux AND PROJECT_IS_TOP_LEVEL AND NOT GRAUNT_SANITISE)
    add_test(NAME install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check_install.sh ${PROJECT_BINARY_DIR})
endif()

find_package(Python3 3.9 COMPONENTS Interpreter)
if(Python3_FOUND AND UNIX AND NOT GRAUNT_SANITISE)
    add_test(NAME manual COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check_manual.py
        ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
    add_test(NAME r-functions COMMAND Python3::Interpreter
        ${PROJECT_SOURCE_DIR}/packaging/r/tools/generate.py $<TARGET_FILE:graunt-cli> --check)
endif()

graunt_add_tests(engine graunt_fuzz_targets)
graunt_precompile(engine-tests <QTest> <Eigen/Core>)
graunt_add_tests(cli)
target_sources(engine-tests PRIVATE support/console_main.cpp)
target_sources(cli-tests PRIVATE support/console_main.cpp)
target_compile_definitions(cli-tests PRIVATE GRAUNT_CLI="$<TARGET_FILE:graunt-cli>")
add_dependencies(cli-tests graunt-cli)

if(GRAUNT_BUILD_WINDOW)
    graunt_add_tests(ui graunt_ui Qt6::Svg)
    graunt_precompile(ui-tests <QTest> <QMainWindow> <QMessageBox>)
    add_dependencies(ui-tests graunt graunt-cli)
    file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
    add_executable(graunt-benchmarks EXCLUDE_FROM_ALL ${sources})
    target_link_libraries(graunt-benchmarks
        PRIVATE graunt_test_support graunt_engine_internals graunt_ui benchmark::benchmark)
    set_target_properties(graunt-benchmarks PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    # Clang 22 would call the __COUNTER__ in Google Benchmark's macros an extension.
    target_compile_options(graunt-benchmarks
        PRIVATE "$<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-Wno-shadow;-Wno-c2y-extensions>")
    add_dependencies(graunt-benchmarks graunt)
endif()

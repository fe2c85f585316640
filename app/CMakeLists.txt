find_package(CLI11 2.1 REQUIRED)
find_package(fmt 9 REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(graunt-cli ${cli_sources})
target_link_libraries(graunt-cli PRIVATE Graunt::engine CLI11::CLI11 fmt::fmt)
install(TARGETS graunt-cli)

if(GRAUNT_BUILD_WINDOW)
    add_executable(graunt WIN32 window/main.cpp)
    target_link_libraries(graunt PRIVATE graunt_ui)
    install(TARGETS graunt)
endif()

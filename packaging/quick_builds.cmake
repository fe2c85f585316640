# Most of a cold build goes on reading the headers of Eigen and Qt, and on making the same templates
# again for every file. These two functions do that work once for many files.

# Compiles the files of each folder as one. Two files of a folder can therefore not use the same
# name in their unnamed namespaces. A source with compile options of its own stays apart.
function(graunt_compile_folders_together target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    foreach(source ${ARGN})
        file(RELATIVE_PATH path ${CMAKE_CURRENT_SOURCE_DIR} ${source})
        get_filename_component(folder ${path} DIRECTORY)
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# Precompiles the usual standard headers and any others that are named. A sanitised build does
# without, because some of its files have options that a precompiled header would not match.
function(graunt_precompile target)
    if(NOT GRAUNT_SANITISE)
        target_precompile_headers(${target} PRIVATE
            <algorithm> <array> <chrono> <cmath> <filesystem> <functional> <map> <memory> <mutex>
            <numeric> <optional> <set> <span> <stop_token> <string> <variant> <vector> ${ARGN})
    endif()
endfunction()

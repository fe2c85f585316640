# A project of its own, which knows Graunt only as it is installed.
cmake_minimum_required(VERSION 3.16)
project(Consumer CXX)
find_package(Graunt 0.1 REQUIRED)
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Graunt::engine)

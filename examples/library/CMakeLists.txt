cmake_minimum_required(VERSION 3.16)
project(uses_frusta LANGUAGES CXX)

find_package(frusta REQUIRED)

add_executable(uses_frusta main.cpp)
target_link_libraries(uses_frusta PRIVATE frusta::math)

cmake_minimum_required(VERSION 3.25)
project(render LANGUAGES CXX)

set(INKPASS_GIT "" CACHE STRING "A repository to build Inkpass from; if empty, an installed Inkpass is used")
if(INKPASS_GIT)
  include(FetchContent)
  FetchContent_Declare(Inkpass GIT_REPOSITORY ${INKPASS_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(Inkpass)
else()
  find_package(Inkpass 1.0 REQUIRED)
endif()

add_executable(render main.cpp)
target_link_libraries(render PRIVATE Inkpass::renderer)

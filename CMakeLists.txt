cmake_minimum_required(VERSION 3.25)
project(
  Inkpass
  VERSION 1.2.0
  DESCRIPTION "A viewer for stylised rendering"
  LANGUAGES C CXX)

option(INKPASS_BUILD_APP "Build the inkpass program" ${PROJECT_IS_TOP_LEVEL})
include(CMakeDependentOption)
cmake_dependent_option(INKPASS_BUILD_TESTS "Offer the test programs and the modeller, as the target 'checks'"
                       ${PROJECT_IS_TOP_LEVEL} LINUX OFF)
option(INKPASS_WERROR "Turn on the compiler's warnings, as errors" OFF)
option(INKPASS_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(INKPASS_FUZZ "Build with the sanitizers and for libFuzzer, and offer the target 'fuzzers'; needs Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  # Assertions stay on: they guard our own bugs and cost nothing beside drawing.
  set(CMAKE_CXX_FLAGS_RELEASE "-O2" CACHE STRING "Flags for release builds" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Compiling a folder as one translation unit builds about three times faster from scratch.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Nothing that is compiled names the checkout, so that all checkouts share one cache. Clang's precompiled headers would.
find_program(INKPASS_CCACHE ccache)
if(INKPASS_CCACHE AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${CMAKE_BINARY_DIR}/.. CCACHE_SLOPPINESS=pch_defines,time_macros
                                  ${INKPASS_CCACHE})
endif()

# Gives a target the project's warnings and instrumentation, and with PRECOMPILED the headers of that target.
function(inkpass_configure target)
  cmake_parse_arguments(arg "" PRECOMPILED "" ${ARGN})
  if(INKPASS_WERROR)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wpedantic -Wconversion -Wno-sign-conversion
                                             -Wno-missing-field-initializers -Werror)
  endif()
  target_compile_options(${target} PRIVATE -pipe -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=
                         "$<$<PLATFORM_ID:Linux>:-fPIC;-fno-semantic-interposition>")
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    # GCC is quicker if it seldom collects garbage, and does not emit std::move and the like as functions.
    target_compile_options(${target} PRIVATE --param=ggc-min-heapsize=1000000 -ffold-simple-inlines)
  endif()
  if(arg_PRECOMPILED)
    target_precompile_headers(${target} REUSE_FROM ${arg_PRECOMPILED})
  endif()
  if(INKPASS_SANITIZE OR INKPASS_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
                                             -fno-omit-frame-pointer $<$<BOOL:${INKPASS_FUZZ}>:-fsanitize=fuzzer-no-link>)
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PRIVATE -fsanitize=address,undefined)
  endif()
endfunction()

# A target that only precompiles the library headers that nearly every source file reaches, and those that follow.
# Each file must still include what it uses, which scripts/check-portability checks.
function(inkpass_precompile target)
  file(CONFIGURE OUTPUT ${target}.cpp CONTENT "")
  add_library(${target} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${target}.cpp)
  target_link_libraries(${target} PRIVATE glm::glm fmt::fmt Threads::Threads)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <charconv> <chrono> <filesystem> <functional> <map>
                            <memory> <numeric> <optional> <set> <span> <sstream> <variant> <vector> <fmt/format.h>
                            <glm/glm.hpp> <glm/gtc/quaternion.hpp> ${ARGN})
  inkpass_configure(${target})
endfunction()

# A source file whose name begins with that of another system is left out.
if(WIN32)
  set(INKPASS_OTHER_SYSTEMS "linux|macos|posix|egl")
elseif(APPLE)
  set(INKPASS_OTHER_SYSTEMS "linux|windows|egl")
else()
  set(INKPASS_OTHER_SYSTEMS "macos|windows|no_egl")
endif()

add_subdirectory(third_party)
add_subdirectory(renderer)

# The build tree has the layout of an installed one, so the program has one way to find its data.
set(INKPASS_DATA_FOLDERS shaders runtimes assets/baselines assets/looks assets/models assets/scenes assets/textures)
set(INKPASS_BUILD_DATA ${PROJECT_BINARY_DIR}/share/inkpass)
file(MAKE_DIRECTORY ${INKPASS_BUILD_DATA})
foreach(folder ${INKPASS_DATA_FOLDERS})
  cmake_path(GET folder FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${INKPASS_BUILD_DATA}/${name} SYMBOLIC)
endforeach()

if(INKPASS_BUILD_APP)
  include(third_party/three.cmake)
  add_subdirectory(app)
endif()
if(WIN32)
  add_subdirectory(app/packaging/windows)
elseif(LINUX)
  add_subdirectory(app/packaging)
endif()
if(INKPASS_FUZZ)
  add_subdirectory(tests/fuzz EXCLUDE_FROM_ALL)
endif()
if(INKPASS_BUILD_TESTS)
  enable_testing()
  add_subdirectory(assets/modeller EXCLUDE_FROM_ALL)
  inkpass_configure(inkpass_modeller)
  add_subdirectory(tests EXCLUDE_FROM_ALL)
endif()

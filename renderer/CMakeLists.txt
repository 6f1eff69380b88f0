# A unity build compiles each of these groups of folders as one translation unit, since most of a compiler's time goes
# on the templates that they share. A folder belongs to the last unit that names it or one above it.
set(unit_scene core image scene staging)
set(unit_figure scene/figure)
set(unit_face scene/face)
set(unit_meshes import)
set(unit_formats io scene/edit scene/file import/3mf import/bvh import/collada import/fbx import/gltf import/vox import/zip)
set(unit_plan look document plan export)
set(unit_lines lines export/lines)
set(unit_frame gl forward post frame)
set(unit_paint paint)
set(units scene figure face meshes formats plan lines frame paint)
# The rest have loops over vertices and pixels. These gain too little from -O2 to be worth the wait for it.
set(cool_units figure face formats plan frame)

# A static library of some layers. Only those that link inkpass_glad can see OpenGL's header.
function(inkpass_library name)
  cmake_parse_arguments(arg "" "" "LAYERS;LINK" ${ARGN})
  list(TRANSFORM arg_LAYERS APPEND /*.cpp)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${arg_LAYERS})
  list(FILTER sources EXCLUDE REGEX "/(${INKPASS_OTHER_SYSTEMS})[^/]*$|_desktop.cpp$")
  add_library(inkpass_${name} STATIC ${sources})
  set_target_properties(inkpass_${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  set_property(SOURCE ${sources} PROPERTY UNITY_GROUP ${name})
  foreach(unit ${units})
    list(JOIN unit_${unit} | folders)
    set(members ${sources})
    list(FILTER members INCLUDE REGEX "^(${folders})/")
    set_property(SOURCE ${members} PROPERTY UNITY_GROUP ${unit})
  endforeach()
  foreach(unit ${cool_units})
    set_property(SOURCE ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/inkpass_${name}.dir/Unity/unity_${unit}_cxx.cxx
                 PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
  endforeach()
  set_property(GLOBAL APPEND PROPERTY INKPASS_RENDERER_OBJECTS $<TARGET_OBJECTS:inkpass_${name}>)
  target_include_directories(inkpass_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
  target_link_libraries(inkpass_${name} ${arg_LINK})
  inkpass_configure(inkpass_${name} PRECOMPILED inkpass_headers)
endfunction()

inkpass_precompile(inkpass_headers)
inkpass_library(platform LAYERS platform
                LINK PUBLIC Threads::Threads PRIVATE glm::glm fmt::fmt ${CMAKE_DL_LIBS} $<$<PLATFORM_ID:Darwin>:iconv>)
if(MINGW)
  # See platform/windows_paths.cpp.
  set(codecvt_in _ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
  target_link_options(inkpass_platform INTERFACE LINKER:--wrap=${codecvt_in},--undefined=__wrap_${codecvt_in})
endif()
inkpass_library(import LAYERS core io image scene import staging
                LINK PUBLIC inkpass_platform glm::glm fmt::fmt FastFloat::fast_float
                PRIVATE PkgConfig::RapidJSON PkgConfig::tomlplusplus PkgConfig::stb PkgConfig::libwebp
                        PkgConfig::libdeflate PkgConfig::zlib PkgConfig::libtiff-4 tinyexr::tinyexr PkgConfig::tinyobjloader_double
                        PkgConfig::tinygltf PkgConfig::libzip PkgConfig::pugixml meshoptimizer::meshoptimizer
                        nlohmann_json::nlohmann_json)
inkpass_library(plan LAYERS look document plan lines export LINK PUBLIC inkpass_import PRIVATE nlohmann_json::nlohmann_json)
inkpass_library(frame LAYERS gl forward paint post frame
                LINK PUBLIC inkpass_plan inkpass_glad PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::egl>)

# The process in which files are read by the libraries that they can crash.
file(GLOB sources CONFIGURE_DEPENDS worker/*.cpp)
add_executable(inkpass_worker ${sources})
# tinygltf must come before Draco, whose shared library exports another release of it under the same names.
target_link_libraries(inkpass_worker PRIVATE inkpass_import PkgConfig::tinygltf PkgConfig::draco PkgConfig::assimp
                                             meshoptimizer::meshoptimizer)
set_target_properties(inkpass_worker PROPERTIES OUTPUT_NAME inkpass-worker
                                                RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/inkpass)
target_compile_options(inkpass_worker PRIVATE $<$<CONFIG:Release>:-O1>)
inkpass_configure(inkpass_worker PRECOMPILED inkpass_headers)

if(INKPASS_BUILD_APP)
  file(GLOB sources platform/*_desktop.cpp)
  list(FILTER sources EXCLUDE REGEX "/(${INKPASS_OTHER_SYSTEMS})[^/]*$")
  add_library(inkpass_desktop STATIC ${sources})
  target_link_libraries(inkpass_desktop PUBLIC inkpass_platform PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::x11>
                                                                        $<$<PLATFORM_ID:Darwin>:-Wl,-framework,CoreGraphics>)
  inkpass_configure(inkpass_desktop)
endif()

if(NOT TARGET PkgConfig::egl)
  return()
endif()

# What other programs link. Being shared, it can tell where it was installed, and so where its data is; and it hides
# the layers, so that its users need none of their libraries' headers.
add_library(inkpass_renderer SHARED api/drawing.cpp)
add_library(Inkpass::renderer ALIAS inkpass_renderer)
target_include_directories(inkpass_renderer PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(inkpass_renderer PUBLIC cxx_std_17)
target_link_libraries(inkpass_renderer PRIVATE inkpass_frame)
target_link_options(inkpass_renderer PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
set_target_properties(
  inkpass_renderer
  PROPERTIES OUTPUT_NAME inkpass
             EXPORT_NAME renderer
             VERSION ${PROJECT_VERSION}
             SOVERSION ${PROJECT_VERSION_MAJOR}
             LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
inkpass_configure(inkpass_renderer PRECOMPILED inkpass_headers)
add_dependencies(inkpass_renderer inkpass_worker)

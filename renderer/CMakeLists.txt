# The units whose loops run over vertices and pixels. The rest gain too little from -O2 to be worth the wait for it.
set(hot_units core image scene import obj ply stl staging paint lines)

# One static library a folder. Only the layers that link inkpass_gl can see OpenGL's header.
function(inkpass_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/(${INKPASS_OTHER_SYSTEMS})[^/]*$|_desktop.cpp$")
  add_library(inkpass_${name} STATIC ${sources})
  # A unity build makes one translation unit of a layer, but for each format's reader and the SVG's lines.
  set_target_properties(inkpass_${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(source ${sources})
    set(unit ${name})
    if(source MATCHES "/(import/([^/]+)|export/(lines))/[^/]+$")
      set(unit ${CMAKE_MATCH_2}${CMAKE_MATCH_3})
    endif()
    set_property(SOURCE ${source} PROPERTY UNITY_GROUP ${unit})
    if(NOT unit IN_LIST hot_units)
      set_property(SOURCE ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/inkpass_${name}.dir/Unity/unity_${unit}_cxx.cxx
                   PROPERTY COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
    endif()
  endforeach()
  set_property(GLOBAL APPEND PROPERTY INKPASS_RENDERER_OBJECTS $<TARGET_OBJECTS:inkpass_${name}>)
  target_include_directories(inkpass_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
  target_link_libraries(inkpass_${name} ${ARGN})
  inkpass_configure(inkpass_${name} PRECOMPILED inkpass_headers)
endfunction()

inkpass_precompile(inkpass_headers)
inkpass_layer(platform PUBLIC Threads::Threads PRIVATE glm::glm fmt::fmt ${CMAKE_DL_LIBS} $<$<PLATFORM_ID:Darwin>:iconv>)
if(MINGW)
  # See platform/windows_paths.cpp.
  set(codecvt_in _ZNKSt7codecvtIwciE5do_inERiPKcS3_RS3_PwS5_RS5_)
  target_link_options(inkpass_platform INTERFACE LINKER:--wrap=${codecvt_in},--undefined=__wrap_${codecvt_in})
endif()
inkpass_layer(core PUBLIC inkpass_platform glm::glm fmt::fmt FastFloat::fast_float PRIVATE PkgConfig::RapidJSON)
inkpass_layer(io PUBLIC inkpass_core PRIVATE PkgConfig::tomlplusplus PkgConfig::libdeflate)
inkpass_layer(image PUBLIC inkpass_io
              PRIVATE PkgConfig::stb PkgConfig::libwebp PkgConfig::libdeflate PkgConfig::libtiff-4 tinyexr::tinyexr)
inkpass_layer(scene PUBLIC inkpass_image)
inkpass_layer(import PUBLIC inkpass_scene
              PRIVATE PkgConfig::tinyobjloader_double PkgConfig::tinygltf PkgConfig::libdeflate PkgConfig::libzip
                      PkgConfig::pugixml meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json)
inkpass_layer(staging PUBLIC inkpass_scene PRIVATE meshoptimizer::meshoptimizer)
inkpass_layer(look PUBLIC inkpass_image)
inkpass_layer(document PUBLIC inkpass_import inkpass_staging inkpass_look)
inkpass_layer(plan PUBLIC inkpass_document)
inkpass_layer(export PUBLIC inkpass_plan PRIVATE nlohmann_json::nlohmann_json)
inkpass_layer(gl PUBLIC inkpass_look inkpass_glad PRIVATE $<TARGET_NAME_IF_EXISTS:PkgConfig::egl>)
inkpass_layer(forward PUBLIC inkpass_gl inkpass_scene)
inkpass_layer(paint PUBLIC inkpass_forward)
inkpass_layer(post PUBLIC inkpass_forward)
inkpass_layer(frame PUBLIC inkpass_paint inkpass_post inkpass_export)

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

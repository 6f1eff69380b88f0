# What `cmake --install` puts in a prefix, and the Debian package. No installed file knows the prefix, so it can move.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Not CMAKE_INSTALL_DATADIR: the code looks for its data at this place beside itself.
set(data share/inkpass)
set(licences ${CMAKE_INSTALL_DATAROOTDIR}/doc/inkpass)

# Installs the notices of Debian packages whose code or fonts end up inside our files.
function(inkpass_install_notices)
  foreach(package ${ARGN})
    install(FILES /usr/share/doc/${package}/copyright DESTINATION ${licences}/third-party RENAME ${package} OPTIONAL)
  endforeach()
endfunction()

foreach(folder ${INKPASS_DATA_FOLDERS})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} DESTINATION ${data})
endforeach()
install(DIRECTORY ${INKPASS_BUILD_DATA}/three DESTINATION ${data} OPTIONAL)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${licences} RENAME copyright)
install(FILES /usr/share/common-licenses/Apache-2.0 DESTINATION ${licences}/third-party OPTIONAL)
inkpass_install_notices(libglm-dev nlohmann-json3-dev libfmt-dev python3-glad)

install(TARGETS inkpass_worker DESTINATION libexec/inkpass)
install(TARGETS inkpass_renderer EXPORT Inkpass INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/renderer/include/ TYPE INCLUDE)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Inkpass)
install(EXPORT Inkpass NAMESPACE Inkpass:: FILE InkpassConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(InkpassConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/InkpassConfigVersion.cmake DESTINATION ${package_dir})

if(NOT INKPASS_BUILD_APP)
  return()
endif()

install(TARGETS inkpass)
install(DIRECTORY ${INKPASS_BUILD_DATA}/fonts DESTINATION ${data})
inkpass_install_notices(fonts-inter fonts-font-awesome fonts-droid-fallback libimgui-dev libcli11-dev)
install(FILES inkpass.desktop DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/applications)
install(FILES inkpass.svg DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/icons/hicolor/scalable/apps)
install(FILES inkpass.xml DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/mime/packages)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions RENAME inkpass)

add_custom_command(
  OUTPUT inkpass.1.gz
  COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:inkpass> -DPROJECT_VERSION=${PROJECT_VERSION} -P
          ${CMAKE_CURRENT_SOURCE_DIR}/manual.cmake
  DEPENDS inkpass manual.cmake inkpass.1.in
  VERBATIM)
add_custom_target(inkpass_manual ALL DEPENDS inkpass.1.gz)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/inkpass.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_NAME inkpass)
set(CPACK_PACKAGE_CONTACT "The Inkpass contributors")
set(CPACK_PACKAGE_DESCRIPTION
    "Inkpass draws 3D models and scenes as cartoons, ink drawings, prints and
paintings, in a window or from the command line. It reads OBJ, glTF, VRM,
FBX, Collada, STL, PLY, 3MF and MagicaVoxel files, also from inside a ZIP,
and needs no GPU. The package also holds the renderer as a C++ library.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# Drivers are loaded at run time, so dpkg-shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libegl-mesa0, libglx-mesa0, libgl1-mesa-dri, glslang-tools, spirv-cross")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "ffmpeg, bash-completion")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ
                                                WORLD_EXECUTE)
include(CPack)

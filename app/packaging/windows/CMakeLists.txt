# The ZIP for Windows: a folder that runs wherever it is unpacked.

find_program(INKPASS_RSVG rsvg-convert REQUIRED)
find_program(INKPASS_MAGICK NAMES magick convert REQUIRED)
set(picture ${CMAKE_CURRENT_SOURCE_DIR}/../inkpass.svg)
add_custom_command(
  OUTPUT inkpass.ico
  COMMAND ${INKPASS_RSVG} --width 256 --height 256 --output icon.png ${picture}
  COMMAND ${INKPASS_MAGICK} icon.png -define icon:auto-resize=256,64,48,32,24,16 inkpass.ico
  DEPENDS ${picture}
  VERBATIM)
configure_file(inkpass.rc.in inkpass.rc @ONLY)
set(resources ${CMAKE_CURRENT_BINARY_DIR}/inkpass.rc)
set_source_files_properties(${resources} PROPERTIES OBJECT_DEPENDS
                            "${CMAKE_CURRENT_BINARY_DIR}/inkpass.ico;${CMAKE_CURRENT_SOURCE_DIR}/inkpass.manifest")
add_library(inkpass_resources OBJECT ${resources} inkpass.ico)

# A Windows program either always has a console or is never waited for by one, so there are two. A double click
# starts inkpass.exe; a terminal prefers inkpass.com, since PATHEXT lists .COM first.
add_executable(inkpass_console ${PROJECT_SOURCE_DIR}/app/main.cpp)
target_link_libraries(inkpass_console PRIVATE inkpass_program inkpass_resources)
set_target_properties(inkpass_console PROPERTIES OUTPUT_NAME inkpass SUFFIX .com ARCHIVE_OUTPUT_NAME inkpass_console
                                                 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
inkpass_configure(inkpass_console)
target_link_libraries(inkpass PRIVATE inkpass_resources)
set_target_properties(inkpass PROPERTIES WIN32_EXECUTABLE ON)

install(TARGETS inkpass inkpass_console DESTINATION .)
install(TARGETS inkpass_worker DESTINATION libexec/inkpass)
install(PROGRAMS ${CMAKE_FIND_ROOT_PATH}/bin/glslangValidator.exe ${CMAKE_FIND_ROOT_PATH}/bin/spirv-cross.exe
        DESTINATION libexec/inkpass)
foreach(folder ${INKPASS_DATA_FOLDERS})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/${folder} DESTINATION share/inkpass)
endforeach()
install(DIRECTORY ${INKPASS_BUILD_DATA}/fonts DESTINATION share/inkpass)
install(DIRECTORY ${INKPASS_BUILD_DATA}/three DESTINATION share/inkpass OPTIONAL)

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION . RENAME LICENSE.txt)
install(DIRECTORY ${CMAKE_FIND_ROOT_PATH}/licences DESTINATION .)
foreach(package fonts-inter fonts-font-awesome fonts-droid-fallback python3-glad mingw-w64-common gcc-mingw-w64-base)
  install(FILES /usr/share/doc/${package}/copyright DESTINATION licences RENAME ${package}.txt)
endforeach()
# Debian's notices refer to these for their full text.
foreach(licence Apache-2.0 GPL-3)
  install(FILES /usr/share/common-licenses/${licence} DESTINATION licences RENAME ${licence}.txt)
endforeach()

set(CPACK_GENERATOR ZIP)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_FILE_NAME inkpass-${PROJECT_VERSION}-windows-x64)
include(CPack)

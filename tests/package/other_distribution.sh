#!/usr/bin/env bash
# Where there is no apt, set-up installs nothing and names the missing tools, and CMake all the missing libraries.
source "$(dirname "$0")/common.sh"

mkdir bin
offer() { for tool; do ln -s "$(type -P "$tool")" bin; done; }
setup() { env -i PATH="$PWD/bin" "$source_folder/scripts/setup" "$@" 2>said; }

offer bash awk dirname sed xargs echo cmake
if setup; then false; fi
[[ $(<said) == *'Install these first: c++ ninja pkg-config' ]]

offer c++ ninja pkg-config
setup
[[ ! -s said ]]
setup --wayland
[[ $(<said) == *'You need the equivalents of: sway '* && $(<said) != *debootstrap* ]]

mkdir no-modules
if PKG_CONFIG_LIBDIR=$PWD/no-modules PKG_CONFIG_PATH='' cmake -S "$source_folder" -B build -G Ninja \
    -DCMAKE_DISABLE_FIND_PACKAGE_glm=ON >said 2>&1; then false; fi
for missing in 'glm (a CMake package)' 'assimp (a pkg-config module)' 'glfw3 (a pkg-config module)'; do
    grep -qF "$missing" said
done
if grep -qF 'fmt (a CMake package)' said; then false; fi

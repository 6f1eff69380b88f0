#!/usr/bin/env bash
# The example builds with Inkpass taken from a git URL, and its library finds the data that came with it.
source "$(dirname "$0")/common.sh"

# A repository of the files as they are now, committed or not, whatever kind of checkout this is.
export GIT_CONFIG_GLOBAL=/dev/null
git init --quiet --bare --initial-branch=main inkpass.git
snapshot() { git -C "$source_folder" --git-dir="$scratch/inkpass.git" --work-tree=. "$@"; }
snapshot add CMakeLists.txt LICENSE app assets renderer runtimes shaders third_party
snapshot -c user.name=test -c user.email= commit --quiet --message Snapshot

build_example -DINKPASS_GIT="file://$scratch/inkpass.git" -DCMAKE_CXX_FLAGS=-O0
check_example "$build_folder/inkpass" toon

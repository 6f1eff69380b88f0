# shellcheck shell=bash
# Sourced by the tests beside it, whose argument is the build folder. They work in an empty folder, with no display.
set -euo pipefail
source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_folder=$(cd "$1" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$scratch"
unset DISPLAY WAYLAND_DISPLAY
export XDG_DATA_HOME=$scratch/data

# Builds examples/render as example/render. The arguments go to CMake.
build_example() {
    cmake -S "$source_folder/examples/render" -B example -G Ninja --log-level=WARNING "$@"
    cmake --build example --parallel "$(nproc)"
}

# The example must draw the office as the program $1 does, in the look $2.
check_example() {
    example/render office "$2" by-example.png
    "$1" render office --look "$2" --size 640x360 --samples 2 -o by-program.png
    "$1" diff by-example.png by-program.png
}

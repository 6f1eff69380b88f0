# shellcheck shell=bash
# Sway, and a user who works the viewer in it. Sway's own headless output has no mouse or keyboard, so its output is a
# window of a virtual X server, where xdotool is both. The viewer says where its controls are: app/ui/widgets/landmarks.hpp.
set -Eeuo pipefail
source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
program=$(cd "$1" && pwd)/inkpass
scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill -KILL; wait 2>/dev/null; rm -rf "$scratch"' EXIT
trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
cd "$scratch"
export HOME=$scratch/home XDG_RUNTIME_DIR=$scratch/run XDG_CACHE_HOME=${program%/*}/test-cache INKPASS_GL_DEBUG=1
export LIBGL_ALWAYS_SOFTWARE=1 # this compositor offers no GPU, and newer Mesa complains as it looks for one
unset XDG_CONFIG_HOME XDG_DATA_HOME XDG_STATE_HOME WAYLAND_DISPLAY SWAYSOCK

# Repeats a command until it succeeds.
eventually() {
    local deadline=$((SECONDS + 120))
    until "$@"; do
        ((SECONDS < deadline)) || { echo "never came true: $*" >&2; tail -n 5 ./*.log >&2; return 1; }
        sleep 0.1
    done
}

expect() {
    [[ $2 == "$3" ]] || { echo "$1 is '$2', and should be '$3'" >&2; return 1; }
}

exists() { compgen -G "$1" >/dev/null; }
sway_does() { swaymsg -- "$@" >reply.log || { cat reply.log >&2; return 1; }; }

start_compositor() {
    # The audit names each process that connects.
    Xvfb -displayfd 1 -screen 0 3000x1800x24 -nolisten tcp -noreset -audit 2 >display 2>x11.log &
    eventually test -s display
    DISPLAY=:$(<display)
    export DISPLAY

    mkdir -m 700 run
    printf '%s\n' 'xwayland disable' 'swaybg_command -' 'default_floating_border none' 'for_window [shell="xdg_shell"] floating enable' \
        >run/sway.conf
    local as_user=()
    if ((EUID == 0)); then # which Sway refuses to be
        chmod 711 .
        chown -R nobody run
        as_user=(setpriv --reuid=nobody --regid=nogroup --clear-groups)
    fi
    WLR_BACKENDS=x11 WLR_RENDERER=pixman "${as_user[@]}" sway --config run/sway.conf 2>sway.log &
    compositor=$!
    eventually exists 'run/sway-ipc.*'
    eventually exists 'run/wayland-?'
    SWAYSOCK=$(echo "$PWD"/run/sway-ipc.*) WAYLAND_DISPLAY=$(basename run/wayland-?)
    export SWAYSOCK WAYLAND_DISPLAY
    eventually sway_does nop
}

# Points to pixels, at the present scale.
pixels() { jq -n "$1 * $scale | ${2:-round}"; }

# set_screen WIDTH HEIGHT SCALE, the first two in points.
set_screen() {
    scale=$3
    sway_does output '*' mode --custom "$(pixels "$1")x$(pixels "$2")" scale "$scale"
}

fact() { awk -F '\t' -v name="$1" '$1 == name { print $2; exit }' landmarks 2>/dev/null; }
fact_is() { [[ $(fact "$1") == "$2" ]]; }
shows() { [[ -n $(fact "$1") ]]; }
# Evaluates a jq filter on what the compositor knows of the viewer's window.
window() { swaymsg --type get_tree | jq --raw-output ".. | select(.pid? == $viewer) | $1"; }
is_mapped() { [[ $(window .focused) == true ]]; }

# Input arrives in order, so once this key has been counted, so has all before it.
settle() {
    xdotool key Pause
    eventually fact_is pauses $((++pauses))
    eventually fact_is idle true
}

start_viewer() {
    rm -rf landmarks home
    pauses=0
    xdotool mousemove 1 1
    INKPASS_LANDMARKS=$PWD/landmarks "$program" "$@" 2>viewer.log &
    viewer=$!
    eventually shows Help
    eventually is_mapped
    sway_does border none, move absolute position 0 0
    settle
}

# It must still be running, and have had nothing to complain of.
stop_viewer() {
    kill -KILL "$viewer"
    wait "$viewer" 2>/dev/null || expect "the viewer's status" $? 137
    expect "the viewer's error output" "$(<viewer.log)" ""
}

point_at() {
    local x y width height
    read -r x y width height < <(fact "$1")
    xdotool mousemove "$(pixels "($x + $width / 2)")" "$(pixels "($y + $height / 2)")"
}

click() {
    point_at "$1"
    xdotool click "${2:-1}"
    settle
}

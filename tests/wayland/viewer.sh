#!/usr/bin/env bash
# The viewer under Wayland. The argument is the build folder; scripts/test-wayland sets the rest up.
source "$(dirname "$0")/seat.sh"

# No face is at right angles to another, so the picture has edges in all directions.
printf '%s\n' 'v 0 1.3 0' 'v -1 0 1' 'v 1.2 0 0.8' 'v 0 0 -1' 'f 1 2 3' 'f 1 3 4' 'f 1 4 2' 'f 2 4 3' >peak.obj
printf '%s\n' 'format = 1' '[[object]]' 'name = "peak"' 'model = "peak.obj"' \
    '[[object]]' 'name = "twin"' 'model = "peak.obj"' 'position = [2, 0, -2]' \
    '[[camera]]' 'name = "front"' 'eye = [1, 2, 4]' 'target = [0, 0.5, 0]' >peak.toml
still=(peak.toml --look none --time 0 --samples 1)

# As the viewer chose it, before the compositor had its say.
first_size() { window '"\(.geometry.width)x\(.geometry.height)"'; }

screen_matches() {
    import -window root -crop "$1" +repage PNG24:shown.png && "$program" diff shown.png rendered.png >diff.log
}

# The screen holds, pixel for pixel, what the command line draws at the picture's size in pixels, with its bottom
# left corner on the nearest pixel.
check_picture() {
    local x y width height size top
    read -r x y width height < <(fact picture)
    size=$(pixels "$width" floor)x$(pixels "$height" floor)
    top=$(($(pixels "($y + $height)") - ${size#*x}))
    "$program" render "${still[@]}" --size "$size" -o rendered.png >/dev/null
    eventually screen_matches "$size+$(pixels "$x")+$top"
}

check_scale() {
    # 2880x1760 pixels at 1.6: GLFW rounds a monitor's scale up, so the viewer takes that screen for 1440x880 points.
    if [[ $1 == 1.6 ]]; then set_screen 1800 1100 "$1"; else set_screen 1500 900 "$1"; fi
    start_viewer "${still[@]}"
    expect "the window's size" "$(first_size)" 1440x860
    # The interface grows with its text, whose height is a whole number of pixels: by 26 in 25.6 at a scale of 1.6.
    [[ $(fact picture | cut -d ' ' -f 2) == 4[45] ]]
    check_picture
    click Help
    shows Close
    stop_viewer
    echo "scale $1: the window's size, its picture and a click are right"
}

check_moving_between_scales() {
    set_screen 1500 900 1
    start_viewer "${still[@]}" --size 900x540
    set_screen 1500 900 2
    settle
    check_picture
    stop_viewer
    echo "a change of scale is followed"
}

check_small_screen() {
    set_screen 1000 600 2
    start_viewer "${still[@]}"
    expect "the window's size" "$(first_size)" 1000x600
    stop_viewer
    echo "the window fits a small, dense screen"
}

# Sends a click that the viewer gets only once its window is out of sight.
click_then_hide() {
    kill -STOP "$viewer"
    point_at "$1"
    xdotool click 1
    sleep 1 # for the compositor to pass it on
    sway_does workspace elsewhere
    expect "the window's being visible" "$(window .visible)" false
    kill -CONT "$viewer"
}

check_hidden() {
    set_screen 1500 900 1
    start_viewer "${still[@]}" --size 940x600
    click Capture
    click capture/Film
    click capture/png
    click capture/Seconds 3
    xdotool type 0.2
    xdotool key Return
    settle
    click_then_hide capture/Capture
    eventually exists 'home/Pictures/Inkpass/*/frame0005.png'
    sway_does workspace back_and_forth
    settle

    click Paint
    expect "the number of recovery files" "$(find home -path '*/recovery/*' | wc -l)" 0
    click_then_hide picture
    eventually exists 'home/.local/state/inkpass/recovery/*.toml'
    sway_does workspace back_and_forth
    stop_viewer
    echo "a hidden window finishes a film, and keeps unsaved work"
}

has_used_x11() { grep -q "connected from.*pid=$1 " x11.log; }

check_identity() {
    set_screen 1500 900 1
    start_viewer "${still[@]}" --size 900x540
    expect "the window's protocol" "$(window .shell)" xdg_shell
    if $modern_glfw; then
        [[ -f $source_folder/app/packaging/$(window .app_id).desktop ]]
        echo "the app_id names the desktop entry"
    fi
    has_used_x11 "$compositor"
    if has_used_x11 "$viewer"; then false; fi
    stop_viewer
    echo "an X server that is there is left alone"
}

modern_glfw=false
if pkg-config --atleast-version=3.4 glfw3; then modern_glfw=true; fi
start_compositor
check_identity
check_scale 1
check_scale 2
if $modern_glfw; then check_scale 1.6; else echo "SKIPPED: the app_id and fractional scales need GLFW 3.4"; fi
check_moving_between_scales
check_small_screen
check_hidden

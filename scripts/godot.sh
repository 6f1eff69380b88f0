# Godot, from Debian unstable, on Mesa's software Vulkan in a root of its own. For other scripts to source.
source scripts/roots.sh
[[ -x build/inkpass ]] || scripts/build
godot_root=$roots/godot
if [[ ! -x $godot_root/usr/bin/godot ]]; then
    make_root unstable "$godot_root"
    inside "$godot_root" sh -ec 'apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends godot mesa-vulkan-drivers libvulkan1 \
            ca-certificates xvfb xauth libxcursor1 libxi6 libxinerama1 libxrandr2 libxkbcommon0' >>"$godot_root.log"
fi

# godot ARGUMENTS...: runs it in the root's /inkpass. Godot carries on after an error, so any that it prints is a failure.
godot() {
    local log
    # Neither timeout nor xvfb-run works as the first process of a namespace, hence the shell round them.
    log=$(inside "$godot_root" sh -c 'timeout 300 xvfb-run -a -s "-screen 0 1600x900x24" godot --audio-driver Dummy "$@"; exit' \
        godot "$@" 2>&1) && ! grep -q ERROR <<<"$log" || { head -n 40 <<<"$log" >&2 && return 1; }
}

#!/usr/bin/env bash
# What only the Windows program has to get right. scripts/test-wine runs this in an empty folder.
set -euo pipefail
trap 'echo "Failed at line $LINENO: $BASH_COMMAND" >&2' ERR
tests=$(cd "$(dirname "$0")/.." && pwd)
linux=$tests/../build/inkpass
small=(--size 240x135 --samples 1)
windows() { wine "$WINDOWS_FOLDER/inkpass.com" "$@"; }

# same_picture SCENE [FLAGS]
same_picture() {
    "$linux" render "$@" "${small[@]}" -o linux.png 2>/dev/null
    windows render "$@" "${small[@]}" -o windows.png 2>/dev/null
    local error
    error=$("$linux" diff linux.png windows.png --max-error 1 --json | jq '.mean * 255')
    echo "mean error $error of 255: ${*#"$tests/"}"
    jq -ne "$error < 1" >/dev/null
}

echo "The folder needs nothing but Windows."
for program in inkpass.exe inkpass.com libexec/inkpass/inkpass-worker.exe; do
    [[ -z $(x86_64-w64-mingw32-objdump -p "$WINDOWS_FOLDER/$program" | sed -n 's/.*DLL Name: //p' |
        grep -viE '^(advapi32|gdi32|imm32|kernel32|msvcrt|ole32|shell32|user32)\.dll$') ]]
done
[[ $(x86_64-w64-mingw32-objdump -p "$WINDOWS_FOLDER/inkpass.exe") == *'(Windows GUI)'* ]]
[[ -s $WINDOWS_FOLDER/licences/assimp.txt ]]

echo "Both programs print and give statuses, and cmd picks the one that it waits for."
[[ $(wine "$WINDOWS_FOLDER/inkpass.exe" --version) == "$("$linux" --version)" ]]
status=0 && windows render --size nonsense -o a.png 2>/dev/null || status=$?
((status == 2))
status=0 && (cd "$WINDOWS_FOLDER" && wine cmd /c 'inkpass info nowhere.obj' 2>/dev/null) || status=$?
((status == 1))

echo "Pictures match Linux's."
for scene in office glade market; do same_picture $scene; done
same_picture glade --look watercolor
for model in clean/a.obj glb/a.glb mirrored-node/a.gltf vrm/a.vrm fbx-vray-map/a.fbx two-sided-faces/a.dae \
    ply-two-maps/a.ply stl-facet-colour/a.stl three-mf/a.3mf exr-map/a.obj tiff-map/a.obj cp1252/a.obj; do
    same_picture "$tests/cases/$model"
done
for model in download.zip graph.vox; do same_picture "$tests/fuzz/seeds/$model"; done

echo "Names may be any Unicode."
mkdir '🎨 папка'
cp "$tests/fuzz/seeds/skin.fbx" '🎨 папка/танец 1.fbx'
windows render '🎨 папка\танец 1.fbx' "${small[@]}" -o 窓.png
windows render 窓.png -o '🎨 папка\again.png'
"$linux" diff 窓.png '🎨 папка/again.png' --json | jq -e '.mean == 0' >/dev/null
[[ $(windows info 'нет 窓.obj' 2>&1) == 'нет 窓.obj: '* ]]

echo "A screenshot finds its model on another drive and on a network share."
mkdir -p drive "$WINEPREFIX/dosdevices/unc/studio/art"
ln -sfn "$PWD/drive" "$WINEPREFIX/dosdevices/m:"
cp "$tests"/cases/clean/* drive
cp "$tests"/cases/clean/* "$WINEPREFIX/dosdevices/unc/studio/art"
for place in 'M:' '\\studio\art'; do
    [[ -z $(windows render "$place\\a.obj" "${small[@]}" -o 'C:\shot.png' 2>&1) ]]
    [[ -z $(windows render 'C:\shot.png' -o "$place\\again.png" 2>&1) ]]
    windows diff 'C:\shot.png' "$place\\again.png" --json | jq -e '.mean == 0' >/dev/null
done

echo "The user's looks are in AppData."
looks=$WINEPREFIX/drive_c/users/$(id -un)/AppData/Roaming/Inkpass/looks
mkdir -p "$looks" && cp "$tests/../assets/looks/toon.toml" "$looks/свой.toml"
[[ $(windows list) == *свой* ]]
rm -r "$looks"

echo "A film's frames reach ffmpeg.exe unchanged, and its failure is quoted."
film=(render glade --size 64x36 --samples 1 --frames 0:2)
[[ $(windows "${film[@]}" -o film.mp4 2>&1) == *'needs the program ffmpeg'* ]]
x86_64-w64-mingw32-gcc-posix -municode "$tests/windows/ffmpeg.c" -o "$WINDOWS_FOLDER/ffmpeg.exe"
windows "${film[@]}" -o '🎨 папка\film.mp4'
windows "${film[@]}" -o 'frame%d.png'
convert frame?.png -depth 8 rgba:- | cmp - '🎨 папка/film.mp4'
[[ $(FFMPEG_FAILS=1 windows "${film[@]}" -o film.mp4 2>&1) == 'film.mp4: ffmpeg failed: no such encoder' ]]
rm "$WINDOWS_FOLDER/ffmpeg.exe"
[[ -z $(find . -name '.inkpass-*') && ! -e film.mp4 ]]

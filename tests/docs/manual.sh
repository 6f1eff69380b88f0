#!/usr/bin/env bash
# Runs the commands that the README and docs/ show, on the example files that they give, and checks their links.
source "$(dirname "$0")/../package/common.sh"
pages=("$source_folder/README.md" "$source_folder"/docs/*.md)

# This stands in for the program: pictures are tiny, and the viewer draws to a file instead.
mkdir bin
cat >bin/inkpass <<'END'
#!/usr/bin/env bash
words=()
while (($#)); do
    if [[ $1 == --size || $1 == --samples ]]; then shift; else words+=("$1"); fi
    shift
done
case ${words[0]:-} in
    render | compare) words+=(--size 64x36 --samples 1) ;;
    bench) words+=(--size 64x36 --repeats 1) ;;
    sprites) words+=(--size 32x32 --directions 2) ;;
    diff | info | list | export | pack | check) ;;
    *) words=(render "${words[@]}" --size 64x36 --samples 1 -o viewer.png) ;;
esac
exec "$INKPASS" "${words[@]}"
END
chmod +x bin/inkpass
export INKPASS=$build_folder/inkpass PATH=$scratch/bin:$PATH PARALLEL_HOME=$scratch
cp "$source_folder/tests/cases/glb/a.glb" model.glb
inkpass render -o shot.png

commands=0
for page in "${pages[@]}"; do
    # A fenced block after "Save this ... as `NAME`:" is that file.
    awk -F'`' '/[Ss]ave this.* as `[^`]+`:$/ { name = $(NF - 1) }
               /^```/ { if (inside) name = ""; inside = !inside; next }
               inside && name { print >name }' "$page"
    while IFS= read -r command; do
        bash -c "$command" </dev/null >log 2>&1 || { echo "$page: failed: $command" && cat log && exit 1; }
        commands=$((commands + 1))
    done < <(grep -E '^    (inkpass|parallel|ffmpeg|mkdir)( |$)' "$page" | grep -v '\[')
    for script in $(grep -oE 'scripts/[a-z0-9.-]*[a-z]' "$page"); do [[ -f $source_folder/$script ]]; done
    for link in $(grep -oP '\]\(\K[^)#]+' "$page"); do [[ -e $(dirname "$page")/$link ]]; done
done
echo "Ran $commands commands."
((commands > 0))

# The worked pass: with no mist and no glow it changes nothing, and thick mist leaves only its own colour.
mist() { inkpass render glade --look misty.toml --set ink.enabled=false --set mist.glow=0 "$@"; }
mist --set mist.density=0 -o clear.png
inkpass render glade --look none -o plain.png
inkpass diff clear.png plain.png
mist --set mist.density=100 -o thick.png
[[ $(convert thick.png -format '%[hex:p{32,0}]' info:) == CFD8EA* ]]

# The reference that the manual sends its readers to, and the manual's length.
grep -q '^| `taper` |' parameters.md
(($(cat "${pages[@]}" | wc -w) <= 25000))

# The page on passes names all that they can read.
for name in $(grep -oP '^(\w+ \K\w+(?=\()|uniform \w+ \K\w+)' "$source_folder/shaders/lib/frame.glsl" | grep -v '^ink'); do
    grep -qE "\`$name[(\`]" "$source_folder/docs/passes.md"
done

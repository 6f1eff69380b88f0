// Follows a pass's own source, and colours one pixel of a mark by the step that INK_STEP names.

in vec4 inkPlace, inkExtent, inkMarkColor, inkMarkData;
layout(location = 0) out vec4 inkResult;

void main() {
    Mark mark = Mark(inkPlace.xy, inkPlace.zw, inkExtent.xy, inkMarkColor, inkMarkData);
    inkResult = INK_STEP(inkPixel, mark, inkExtent.zw / max(inkExtent.xy, 1e-4));
}

// Follows a pass's own source as a vertex shader, and shapes one corner of a mark by the function that INK_SHAPE names.

uniform vec4 inkCrop;  // from the clip space of the picture to that of its tile

layout(location = 0) in vec4 inkA;
layout(location = 1) in vec4 inkB;
layout(location = 2) in vec4 inkC;
#ifdef INK_RIBBONS
layout(location = 3) in vec4 inkD;
layout(location = 4) in vec4 inkE;
layout(location = 5) in vec4 inkF;
#endif
out vec4 inkPlace, inkExtent, inkMarkColor, inkMarkData;

void main() {
    float side = (gl_VertexID & 1) == 0 ? -1.0 : 1.0;
#ifdef INK_RIBBONS
    // Each end has one more pair of vertices, at a negative distance from it, for its round cap.
    float lengthwise = inkB.x < 0.0 ? -1.0 : inkB.y < 0.0 ? 1.0 : 0.0;
    Mark mark = INK_SHAPE(StrokePoint(inkA.xy * pixelScale(), inkA.zw, max(inkB.xy, 0.0), inkB.zw, inkC, inkD.xyz, inkD.w,
                                      inkE.xy, inkE.z, inkE.w, inkF.x, inkF.y, inkF.z, inkF.w));
    mark.radius = vec2(max(mark.radius.y, 0.0));
    vec2 reach = mark.radius + 1.0;
#else
    float lengthwise = (gl_VertexID & 2) == 0 ? -1.0 : 1.0;
    Mark mark = INK_SHAPE(Anchor(inkA.xy * pixelScale(), inkA.z, inkA.w, inkB.xyz, inkB.w, inkC.xy, int(inkC.z)));
    vec2 reach = min(mark.radius.x, mark.radius.y) > 0.0 ? mark.radius + 1.0 : vec2(0.0);
#endif
    vec2 corner = vec2(lengthwise, side) * reach;
    vec2 pixel = mark.center + inkShift + mark.direction * corner.x + vec2(-mark.direction.y, mark.direction.x) * corner.y;
    gl_Position = vec4((2.0 * pixel / vec2(pictureSize) - 1.0) * inkCrop.xy + inkCrop.zw, 0.0, 1.0);
    inkPlace = vec4(mark.center, mark.direction);
    inkExtent = vec4(mark.radius, corner);
    inkMarkColor = mark.color;
    inkMarkData = mark.data;
}

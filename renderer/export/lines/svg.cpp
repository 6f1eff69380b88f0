#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "export/engines/literals.hpp"
#include "export/lines/drawing.hpp"
#include "image/png.hpp"
#include "io/base64.hpp"

namespace inkpass::lines {
namespace {

std::string escaped(const std::string& name) {
    std::string text = exporting::oneLine(name);
    replaceAll(text, "&", "&amp;");
    replaceAll(text, "<", "&lt;");
    replaceAll(text, ">", "&gt;");
    replaceAll(text, "\"", "&quot;");
    // XML has no way to write U+FFFE and U+FFFF.
    for (const char* barred : {"\xef\xbf\xbe", "\xef\xbf\xbf"}) replaceAll(text, barred, " ");
    return text;
}

std::string pathOf(const Curve& curve) {
    const auto spelled = [](vec2 point) { return fmt::format("{:.2f},{:.2f}", point.x, point.y); };
    std::string path = "M" + spelled(curve.start);
    for (const auto& [end, handles] : curve.segments) {
        if (handles) {
            path += fmt::format(" C{} {} {}", spelled((*handles)[0]), spelled((*handles)[1]), spelled(end));
        } else if (!curve.closed || &end != &curve.segments.back().end) {
            path += " L" + spelled(end);
        }
    }
    return curve.closed ? path + " Z" : path;
}

std::string layerTag(const std::string& label, const std::string& attributes) {
    std::string id = lowerCase(label);
    replaceAll(id, " ", "-");
    return fmt::format("<g id=\"{}\" inkscape:groupmode=\"layer\" inkscape:label=\"{}\"{}>\n", id, label, attributes);
}

/// Has a group for each part; empty if there are no such lines.
std::string layerOf(const Drawing& drawing, LineKind kind, const std::string& label) {
    std::map<std::string, std::string> parts;
    for (const DrawnLine& line : drawing.lines) {
        if (line.kind != kind) continue;
        if (line.filled) {
            parts[line.part] +=
                fmt::format("    <path fill=\"{}\" d=\"{}\"/>\n", formatColor(line.color), pathOf(line.curve));
            continue;
        }
        const std::string dashes = fmt::format(" stroke-dasharray=\"{0:.2f} {0:.2f}\"", 3 + 2 * line.width);
        parts[line.part] +=
            fmt::format("    <path stroke=\"{}\" stroke-width=\"{:.3g}\"{} d=\"{}\"/>\n", formatColor(line.color),
                        line.width, kind == LineKind::Hidden ? dashes : "", pathOf(line.curve));
    }
    if (parts.empty()) return {};
    const std::string opacity = drawing.opacity < 1 ? fmt::format(" opacity=\"{:.3g}\"", drawing.opacity) : "";
    std::string layer = layerTag(label, R"( fill="none" stroke-linecap="round" stroke-linejoin="round")" + opacity);
    for (const auto& [part, paths] : parts)
        layer += fmt::format("  <g inkscape:label=\"{}\">\n{}  </g>\n", escaped(part), paths);
    return layer + "</g>\n";
}

/// With a `dpi`, its size is in millimetres.
std::string svgHead(ivec2 size, float dpi) {
    const auto side = [dpi](int pixels) {
        return dpi > 0 ? fmt::format("{:g}mm", std::round(pixels * 254.0 / dpi) / 10) : std::to_string(pixels);
    };
    return fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"\n"
        "     xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" width=\"{}\" height=\"{}\" viewBox=\"0 0 "
        "{} {}\">\n",
        side(size.x), side(size.y), size.x, size.y);
}

/// The lines of some kinds, in their mean colour and their mean width to a twentieth of a millimetre, as far as
/// `widest`.
std::string penLayer(const Drawing& drawing, float dpi, const std::string& label, float widest,
                     std::initializer_list<LineKind> kinds, vec2& pen) {
    std::vector<Curve> curves;
    vec4 sum(0);
    for (const DrawnLine& line : drawing.lines) {
        if (std::ranges::count(kinds, line.kind) == 0) continue;
        curves.push_back(line.curve);
        sum += vec4(line.color, line.width);
    }
    if (curves.empty()) return {};
    const vec4 mean = sum / static_cast<float>(curves.size());
    const float twentieth = dpi / 25.4F / 20;
    std::string layer = layerTag(
        label,
        fmt::format(R"( fill="none" stroke="{}" stroke-width="{:.3g}" stroke-linecap="round" stroke-linejoin="round")",
                    formatColor(mean), std::clamp(std::round(mean.w / twentieth), 2.0F, 20 * widest) * twentieth));
    for (const Curve& curve : inPlottingOrder(std::move(curves), pen))
        layer += fmt::format("  <path d=\"{}\"/>\n", pathOf(curve));
    return layer + "</g>\n";
}

}  // namespace

std::string encodePlot(const Drawing& drawing) {
    using enum LineKind;
    const float dpi = drawing.dpi > 0 ? drawing.dpi : 96;  // which an SVG's pixels are
    std::string svg = svgHead(drawing.size, dpi);
    vec2 pen(0);
    svg += penLayer(drawing, dpi, "Hatching", 0.25F, {Hatching}, pen);
    svg += penLayer(drawing, dpi, "Hidden lines", 0.25F, {Hidden}, pen);
    svg += penLayer(drawing, dpi, "Inner lines", 0.35F, {Crease, Border, Intersection, Form, Marking}, pen);
    svg += penLayer(drawing, dpi, "Silhouettes", 0.7F, {Silhouette}, pen);
    return svg + "</svg>\n";
}

std::string encodeSvg(const Drawing& drawing, const std::optional<Image>& picture) {
    const std::string extent = fmt::format(R"(width="{}" height="{}")", drawing.size.x, drawing.size.y);
    std::string svg = svgHead(drawing.size, drawing.dpi);
    if (picture) {
        svg += fmt::format("{}  <image {} xlink:href=\"data:image/png;base64,{}\"/>\n</g>\n", layerTag("Picture", ""),
                           extent, base64Encoded(encodePng(*picture)));
    }
    svg += layerOf(drawing, LineKind::Hidden, "Hidden lines");
    svg += layerOf(drawing, LineKind::Marking, "Markings");
    svg += layerOf(drawing, LineKind::Form, "Forms");
    svg += layerOf(drawing, LineKind::Border, "Borders");
    svg += layerOf(drawing, LineKind::Intersection, "Intersections");
    svg += layerOf(drawing, LineKind::Crease, "Creases");
    svg += layerOf(drawing, LineKind::Silhouette, "Silhouettes");
    return svg + "</svg>\n";
}

}  // namespace inkpass::lines

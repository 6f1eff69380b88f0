#include "market/house.hpp"

#include "kit/lettering.hpp"
#include "kit/shapes.hpp"
#include "market/parts.hpp"

namespace inkpass::modeller::market {
namespace {

constexpr double kDepth = 5.6;
constexpr double kGroundFloor = 2.7;
constexpr double kStorey = 2.2;
constexpr double kJetty = 0.28;
constexpr double kSill = 0.78;
constexpr Hex kGlass = 0x4f6c88;

/// A timber standing proud of a wall in the XY plane. It has no back and no ends, which nobody sees.
Mesh timber(Vec2 from, Vec2 to, Hex color, double width = 0.13, double proud = 0.06) {
    const Vec2 run = glm::normalize(to - from);
    const Vec2 aside = Vec2(-run.y, run.x) * (width / 2);
    const Points section{{aside, 0}, {aside, proud}, {-aside, proud}, {-aside, 0}};
    Mesh mesh;
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec3 a(from, 0);
        const Vec3 b(to, 0);
        mesh.addFace({a + section[i], a + section[i + 1], b + section[i + 1], b + section[i]}, color);
    }
    return mesh;
}

/// A timber flush with the plaster. Passes that draw edges leave it alone, which keeps a wall from turning to ink.
Mesh brace(Vec2 from, Vec2 to, Hex color) {
    return ribbon({from, to}, 0.1, color).at(0, 0, 0.02);
}

/// The height of a roof, as a share of its rise, `inward` of the way from wall to ridge. It flares at the eaves.
double pitch(double inward) {
    return inward * (0.68 + 0.32 * inward);
}

Outline arch(double width, double height) {
    Outline outline{{-width / 2, 0}, {width / 2, 0}};
    for (int step = 0; step <= 10; ++step) {
        outline.emplace_back(width / 2 * cosDeg(18 * step), height + width / 2 * (sinDeg(18 * step) - 1));
    }
    return outline;
}

/// Stands on the origin.
Mesh window(Vec2 size, bool lit) {
    const Material glass = lit ? glowing(0xffcf7a, 0.85) : Material(kGlass);
    return block({-size.x / 2 - 0.07, 0, 0}, {size.x / 2 + 0.07, size.y + 0.14, 0.08}, kLinen)
               .without([](const Face& face) { return face.normal().z < -0.5; }) +
           (panel(size, glass) + panel({0.05, size.y}, kLinen).at(0, 0, 0.005) +
            panel({size.x, 0.05}, kLinen).at(0, size.y * 0.12, 0.005))
               .at(0, size.y / 2 + 0.07, 0.085);
}

Mesh shutters(Vec2 size, Hex paint) {
    return box({size.x * 0.45, size.y + 0.1, 0.05}, paint).at(size.x * 0.725 + 0.08, size.y / 2 + 0.07, 0.1).paired();
}

Mesh flowerBox(Hex blossom) {
    return box({0.9, 0.2, 0.26}, kWood).at(0, -0.1, 0.19) + flowers({0.47, 0.16, 0.17}, blossom, 5).at(0, 0.04, 0.21);
}

Mesh braces(const House& house, double inner, double outer) {
    const auto strut = [&](Vec2 from, Vec2 to) { return brace(from, to, house.timber); };
    const double middle = (inner + outer) / 2;
    if (house.bracing == Bracing::Slant) {
        return strut({outer, 0.05}, {inner, kStorey - 0.05}) + strut({inner, kSill}, {outer, kSill});
    }
    if (house.bracing == Bracing::Cross) {
        return strut({inner, 0.05}, {outer, kStorey - 0.05}) + strut({outer, 0.05}, {inner, kStorey - 0.05});
    }
    Mesh mesh;
    for (const double x : {inner, outer}) {
        for (const double y : {0.05, kStorey - 0.05}) mesh += strut({x, kStorey / 2}, {middle, y});
    }
    return mesh;
}

/// One storey's framing: an odd number of bays, braced and glazed in turn.
Mesh framing(const House& house, double width, int floor) {
    const int bays = width > 6 ? 7 : 5;
    const double bay = (width - 0.16) / bays;
    Mesh mesh = timber({-width / 2, 0.1}, {width / 2, 0.1}, house.timber, 0.24, 0.1) +
                timber({-width / 2, kStorey - 0.08}, {width / 2, kStorey - 0.08}, house.timber);
    for (int i = 0; i <= bays; ++i) {
        const double x = (i - bays / 2.0) * bay;
        mesh += timber({x, 0}, {x, kStorey}, house.timber);
        if (i == bays) break;
        if (i % 2 == 0) {
            mesh += x < 0 ? braces(house, x + bay, x) : braces(house, x, x + bay);
            continue;
        }
        const Vec2 size(bay - 0.26, 0.98);
        Mesh opening = window(size, (i + floor * 2 + static_cast<int>(house.name.size())) % 6 < 2);
        if (house.bracing == Bracing::Slant) opening += shutters(size, house.paint);
        if (floor == 0) opening += flowerBox(house.gabled ? kRed : kRose);
        mesh += opening.at(x + bay / 2, kSill, 0) + timber({x, kSill - 0.06}, {x + bay, kSill - 0.06}, house.timber);
    }
    return mesh;
}

Mesh sideFraming(const House& house, double length) {
    return timber({-length / 2 + 0.08, 0}, {-length / 2 + 0.08, kStorey}, house.timber)
               .repeated(4, {(length - 0.16) / 3, 0, 0}) +
           timber({-length / 2, 0.1}, {length / 2, 0.1}, house.timber, 0.24) +
           brace({length / 2 - 0.1, 0.1}, {length / 6, kStorey}, house.timber).paired();
}

Mesh gableWall(double span, double rise, Hex plaster) {
    Outline outline;
    for (int i = -3; i <= 3; ++i) outline.emplace_back(span / 6 * i, rise * pitch(1 - std::abs(i) / 3.0));
    return polygon(outline, plaster);
}

Mesh gable(const House& house, double span) {
    const double collar = house.rise * pitch(0.62);
    const double post = span * 0.19;
    const Mesh half = timber({0, 0.08}, {span / 2, 0.08}, house.timber, 0.2, 0.1) +
                      timber({0, collar}, {post, collar}, house.timber) +
                      timber({0.5, 0}, {0.5, collar}, house.timber) +
                      brace({span * 0.33, 0.05}, {0.5, collar * 0.85}, house.timber);
    return gableWall(span, house.rise, house.plaster) + half.paired() +
           timber({0, collar}, {0, house.rise - 0.1}, house.timber) + window({0.6, 0.75}, false).at(0, 0.42, 0);
}

Mesh shopFront(const House& house) {
    const double doorX = -house.width * 0.25;
    const Mesh door = extrude(arch(1.4, 2.3), 0.14, blend(kStone, kLinen, 0.5)) +
                      extrude(arch(1.04, 2.1), 0.18, house.paint) +
                      panel({0.7, 0.07}, kIron).at(-0.16, 0.5, 0.095).repeated(2, {0, 0.95, 0}) +
                      ellipsoid(Vec3(0.05), kGold, 6).at(0.36, 1.02, 0.11) + box({1.5, 0.2, 0.7}, kStone).at(0, 0.1, 0);
    const Vec2 size(house.width * 0.22, 0.95);
    Mesh shop = window(size, !house.sign.empty()) + shutters({0.8, size.y}, house.paint).scaled(size.x / 0.8, 1, 1) +
                box({size.x + 0.3, 0.09, 0.36}, house.timber);
    if (!house.sign.empty()) {
        shop += (box({1.9, 0.42, 0.08}, darker(house.paint, 0.25)) + lettering(house.sign, 0.24, kLinen).at(0, 0, 0.05))
                    .at(0, 1.42, 0.16);
    }
    const Mesh corbel = beam({0, -0.5, 0}, {0, 0, kJetty}, {0.16, 0.16}, house.timber);
    return door.at(doorX, 0, 0) + shop.at(house.width * 0.2, 0.95, 0) +
           corbel.at(house.width / 2 - 0.14, kGroundFloor, 0).paired() +
           (box({0.05, 0.05, 0.45}, kIron).at(0, 0, -0.2) + lantern()).at(doorX + 0.92, 2.5, 0.42);
}

Mesh dormer(const House& house) {
    return block({-0.55, -0.4, -1.6}, {0.55, 0.95, 0}, house.plaster) + window({0.62, 0.66}, false).at(0, 0.1, 0) +
           gableWall(1.1, 0.6, house.plaster).at(0, 0.95, 0) +
           roof({1.1, 0.6, 2}, house.tiles, house.timber, 2).at(0, 0.95, -0.78);
}

/// Everything above the top floor, centred on the origin.
Mesh attic(const House& house, double depth) {
    const double span = house.gabled ? house.width : depth;
    const double length = house.gabled ? depth : house.width;
    const Mesh top = roof({span, house.rise, length + (house.gabled ? 0.8 : 0.3)}, house.tiles, house.timber) +
                     gable(house, span).at(0, 0, length / 2).radial(2);
    const Mesh chimney = (masonry(box({0.6, 2.2, 0.6}, kStone), 0xd49a78) +
                          box({0.76, 0.16, 0.76}, kStone).at(0, 1.1, 0) + cylinder(0.15, 0.36, kClay, 8).at(0, 1.15, 0))
                             .at(house.width * 0.26, house.rise - 0.8, 0.5);
    if (house.gabled) return top + chimney;
    return top.turnedY(90) + chimney + dormer(house).at(house.width * 0.22, 0.42, depth / 2 - 0.3).paired();
}

Mesh clockFace() {
    const Mesh dial = lathe({{0.95, 0}, {0.95, 0.12}, {0.8, 0.12}}, kGold, 24) +
                      lathe({{0.8, 0.1}, {0, 0.1}}, 0x34588c, 24) +
                      box({0.08, 0.02, 0.16}, kLinen).at(0, 0.11, 0.66).radial(12);
    return dial.turnedX(90) +
           (timber({0, 0}, {0.45, 0.33}, kGold, 0.08) + timber({0, 0}, {-0.34, 0.22}, kGold, 0.11)).at(0, 0, 0.1);
}

}  // namespace

Mesh masonry(const Mesh& mesh, Hex tint) {
    return mesh.painted([&](const Face&) { return textured("market-masonry", tint); }).tiled(2.2);
}

Mesh roof(Vec3 size, Hex tiles, Hex timber, int courses) {
    const double end = size.z / 2;
    const auto at = [&](int course, double lift, double z) {
        const double inward = glm::mix(-0.17, 1.0, static_cast<double>(course) / courses);
        return Vec3(size.x / 2 * (1 - inward), size.y * pitch(inward) + lift, z);
    };
    Mesh slope;
    for (int i = 0; i < courses; ++i) {
        const auto point = [&](double u, double v) {
            const double z = end * (1 - 2 * u);
            return glm::mix(at(i, 0.17, z), at(i + 1, 0.09, z), v);
        };
        Mesh course = surface(1, 1, point, textured("market-tiles", tiles));
        for (Corner& corner : course.faces[0].corners) corner.uv.x = corner.position.z / 2.4 + 0.375 * i;
        slope += course;
        slope.addFace({at(i, 0, end), at(i, 0, -end), at(i, 0.17, -end), at(i, 0.17, end)}, darker(tiles, 0.3));
        slope.addFace({at(i, 0, -end), at(i, 0, end), at(i + 1, 0, end), at(i + 1, 0, -end)}, timber);
        Mesh barge;
        barge.addFace({at(i, -0.08, end), at(i, 0.17, end), at(i + 1, 0.17, end), at(i + 1, -0.08, end)}, timber);
        slope += barge.twoSided() + barge.twoSided().at(0, 0, -size.z);
    }
    return slope.paired() +
           rod({at(courses, 0.11, -end - 0.03), at(courses, 0.11, end + 0.03)}, 0.09, darker(tiles, 0.15));
}

Mesh modelHouse(const House& house) {
    const double half = house.width / 2;
    Mesh mesh =
        masonry(block({-half, 0, -kDepth}, {half, kGroundFloor, 0}, kStone), blend(kStone, house.plaster, 0.45)) +
        shopFront(house);
    double height = kGroundFloor;
    double front = 0;
    for (int floor = 0; floor < house.upperFloors; ++floor) {
        front += kJetty;
        const Mesh side = sideFraming(house, kDepth + front).turnedY(90).at(half, 0, (front - kDepth) / 2);
        mesh += (block({-half, 0, -kDepth}, {half, kStorey, front}, house.plaster) + side.paired() +
                 framing(house, house.width, floor).at(0, 0, front))
                    .at(0, height, 0);
        height += kStorey;
    }
    return mesh + attic(house, kDepth + front).at(0, height, (front - kDepth) / 2);
}

Mesh modelDistantHouse(const House& house) {
    const double height = kGroundFloor + kStorey * house.upperFloors;
    const Mesh end = gableWall(house.width, house.rise, house.plaster) + panel({0.7, 0.9}, kGlass).at(0, 0.9, 0.03) +
                     panel({0.7, 1}, kGlass).at(1.1, -1.1, 0.03).paired() +
                     timber({-house.width / 2, 0}, {house.width / 2, 0}, house.timber, 0.22);
    return box({house.width, height, kDepth}, house.plaster).at(0, height / 2, 0) +
           (end.at(0, 0, kDepth / 2).radial(2) +
            roof({house.width, house.rise, kDepth + 0.7}, house.tiles, house.timber, 4))
               .at(0, height, 0);
}

Mesh modelGatehouse(double width) {
    const double half = width / 2;
    const double height = 6.3;
    const Outline opening = arch(2.6, 3.5);
    Outline wall{{opening[1]}, {half, 0}, {half, height}, {-half, height}, {-half, 0}, {opening[0]}};
    wall.insert(wall.end(), opening.rbegin(), opening.rend() - 2);
    Mesh mesh = masonry(extrude(wall, width, kStone), 0xe0cdb0).at(0, 0, 0.3 - half);
    for (int i = -4; i <= 4; ++i) {
        mesh += box({0.46, i == 0 ? 0.7 : 0.5, 0.16}, 0xbfa488).at(0, 1.52, 0).turnedZ(21 * i).at(0, 2.2, 0.32);
    }
    const Mesh banner = polygon({{-0.3, 0}, {-0.3, -1.9}, {0, -1.6}, {0.3, -1.9}, {0.3, 0}}, kRed) +
                        panel({0.3, 0.3}, kGold).turnedZ(45).at(0, -0.7, 0.01) + box({0.8, 0.07, 0.07}, kOak);
    mesh += clockFace().at(0, 5.15, 0.3) + banner.at(half - 0.68, 5.9, 0.36).paired();

    const House loft{.name = "gatehouse", .bracing = Bracing::Cross};
    const Mesh spire =
        lathe({{0, 0}, {half * 1.41 + 0.8, 0}, {half * 0.95, 1}, {half * 0.4, 2.7}, {0, 4.8}}, 0x4f8c8c, 4);
    const Mesh top = box({width + 0.4, kStorey, width + 0.4}, kLinen).at(0, kStorey / 2, 0) +
                     framing(loft, width + 0.4, 1).at(0, 0, half + 0.2).radial(4) +
                     spire.smoothed(30).turnedY(45).at(0, kStorey, 0) +
                     ellipsoid(Vec3(0.2), kGold, 8).at(0, kStorey + 4.8, 0);
    return mesh + top.at(0, height, 0.3 - half);
}

}  // namespace inkpass::modeller::market

#include "import/fbx/curve.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>

namespace inkpass::fbx {
namespace {

using Key = Curve::Key;

enum KeyFlag : uint32_t {
    ConstantKey = 0x2,
    CubicKey = 0x8,
    ConstantNext = 0x100,  // of a constant key
    AutoTangent = 0x100,   // of a cubic key, like all below
    TcbTangent = 0x200,
    Clamped = 0x1000,
    TimeIndependent = 0x2000,
    NoOvershoot = 0x4000,
    WeightedLeaving = 0x1000000,
    WeightedNextArriving = 0x2000000,
};

/// What a run of keys shares.
struct KeyAttributes {
    uint32_t flags = 0;
    /// The leaving slope, the next key's arriving slope, and both weights in the bits of the third. For a TCB key:
    /// tension, continuity and bias.
    std::array<float, 3> data{};
};

std::vector<float> attributeData(const Record& record, File& file) {
    if (file.binary || file.version < 7200) return record.numbers<float>(file.budget);
    // Text files spell the bits of these floats as integers.
    std::vector<float> data;
    for (const int32_t bits : record.numbers<int32_t>(file.budget)) data.push_back(std::bit_cast<float>(bits));
    return data;
}

/// By key.
std::vector<KeyAttributes> attributesOf(const Record& curve, size_t keys, File& file) {
    const auto flags = curve["KeyAttrFlags"].numbers<int32_t>(file.budget);
    const auto runs = curve["KeyAttrRefCount"].numbers<int32_t>(file.budget);
    const std::vector<float> data = attributeData(curve["KeyAttrDataFloat"], file);
    std::vector<KeyAttributes> attributes;
    for (size_t i = 0; i < std::min({flags.size(), runs.size(), data.size() / 4}); ++i) {
        attributes.insert(attributes.end(), std::min<size_t>(std::max(runs[i], 0), keys - attributes.size()),
                          {static_cast<uint32_t>(flags[i]), {data[4 * i], data[4 * i + 1], data[4 * i + 2]}});
    }
    attributes.resize(keys);
    return attributes;
}

float slopeBetween(const Key& from, const Key& to) {
    return to.time > from.time ? static_cast<float>((to.value - from.value) / (to.time - from.time)) : 0;
}

/// Files leave automatic slopes to the reader. At an end of the curve, the key is its own neighbour.
float automaticSlope(const Key& before, const Key& key, const Key& after, uint32_t flags) {
    const bool level = (&before != &key && before.value == key.value) || (&after != &key && after.value == key.value);
    if ((flags & Clamped) != 0 && level) return 0;
    const float left = slopeBetween(before, key), right = slopeBetween(key, after);
    float slope = slopeBetween(before, after);
    if ((flags & TimeIndependent) == 0 && before.time < key.time && key.time < after.time) {
        const auto share = static_cast<float>((key.time - before.time) / (after.time - before.time));
        slope = (slope + glm::mix(left, right, share)) / 2;
    }
    if ((flags & NoOvershoot) == 0) return slope;
    if (!(left * right > 0)) return 0;
    // Neither handle may pass the value of its neighbour.
    const float steepest = std::min(std::abs(left) / key.arriving.weight, std::abs(right) / key.leaving.weight);
    return std::copysign(std::min(std::abs(slope), steepest), slope);
}

/// Kochanek and Bartels's tangents.
void setTcbSlopes(const Key& before, Key& key, const Key& after, const std::array<float, 3>& data) {
    const auto [tension, continuity, bias] = data;
    const float share = (&before == &key || &after == &key ? 1 : 0.5F) * (1 - tension);
    const float left = slopeBetween(before, key) * (1 + bias), right = slopeBetween(key, after) * (1 - bias);
    key.arriving.slope = share * (left * (1 - continuity) + right * (1 + continuity));
    key.leaving.slope = share * (left * (1 + continuity) + right * (1 - continuity));
}

void applyAttributes(std::span<Key> keys, size_t index, const KeyAttributes& attributes) {
    Key &key = keys[index], &after = keys[std::min(index + 1, keys.size() - 1)];
    const Key& before = keys[index > 0 ? index - 1 : 0];
    const auto has = [&](KeyFlag flag) { return (attributes.flags & flag) != 0; };
    Curve::Tangent next{attributes.data[1]};
    if (has(ConstantKey)) {
        key.interpolation = has(ConstantNext) ? Curve::Interpolation::StepToNext : Curve::Interpolation::Step;
        next = {};
    } else if (has(CubicKey)) {
        key.interpolation = Curve::Interpolation::Cubic;
        key.leaving.slope = attributes.data[0];
        const auto weight = [&](int shift) {
            const uint32_t tenThousandths = std::bit_cast<uint32_t>(attributes.data[2]) >> shift & 0xffff;
            return static_cast<float>(std::clamp(tenThousandths, 1U, 10'000U)) / 10'000;
        };
        if (has(WeightedLeaving)) key.leaving.weight = weight(0);
        if (has(WeightedNextArriving)) next.weight = weight(16);
        if (has(TcbTangent)) {
            setTcbSlopes(before, key, after, attributes.data);
            next.slope = slopeBetween(key, after);
        } else if (has(AutoTangent)) {
            key.arriving.slope = key.leaving.slope = automaticSlope(before, key, after, attributes.flags);
        }
    } else {
        next.slope = key.leaving.slope = slopeBetween(key, after);
    }
    if (&after != &key) after.arriving = next;
}

double bezier(double from, double first, double second, double to, double t) {
    const double s = 1 - t;
    return s * s * (s * from + 3 * t * first) + t * t * (3 * s * second + t * to);
}

double cubicBetween(const Key& from, const Key& to, double share) {
    const float out = from.leaving.weight, in = to.arriving.weight;
    double t = share;
    // Handles of other than a third bend time too. It never runs backwards, so bisection finds the parameter.
    if (out != Curve::Tangent().weight || in != Curve::Tangent().weight) {
        t = 0;
        for (int bit = 1; bit <= 24; ++bit) {
            const double further = t + std::ldexp(1.0, -bit);
            if (bezier(0, out, 1 - in, 1, further) <= share) t = further;
        }
    }
    const double seconds = to.time - from.time;
    return bezier(from.value, from.value + from.leaving.slope * out * seconds,
                  to.value - to.arriving.slope * in * seconds, to.value, t);
}

}  // namespace

Curve::Curve(const Object& source, File& file) {
    const Record& record = source.record;
    file.budget.spend(record.children.size(), sizeof(Record));
    const auto ticks = record["KeyTime"].numbers<int64_t>(file.budget);
    const auto values = record["KeyValueFloat"].numbers<float>(file.budget);
    if (ticks.size() != values.size() || !std::ranges::is_sorted(ticks)) {
        file.job.warnings.add(file.job.where, "an animation curve has damaged key frames, and is left out");
        return;
    }
    file.budget.spend(ticks.size(), sizeof(Key));
    keys_.resize(ticks.size());
    for (size_t i = 0; i < keys_.size(); ++i) keys_[i] = {static_cast<double>(ticks[i]) / file.ticksASecond, values[i]};
    const std::vector<KeyAttributes> attributes = attributesOf(record, keys_.size(), file);
    for (size_t i = 0; i < keys_.size(); ++i) applyAttributes(keys_, i, attributes[i]);

    const auto extrapolation = [&](std::string_view name) {
        const Record& type = record[name]["Type"];
        const char letter = type.text().empty() ? static_cast<char>(type.integer()) : type.text().front();
        const bool known = std::string_view("KRMA").find(letter) != std::string_view::npos;
        const bool spansTime = !keys_.empty() && keys_.front().time < keys_.back().time;
        return known && spansTime ? static_cast<Extrapolation>(letter) : Extrapolation::Hold;
    };
    before_ = extrapolation("Pre-Extrapolation");
    after_ = extrapolation("Post-Extrapolation");
}

double Curve::at(double time) const {
    return time < keys_.front().time || time > keys_.back().time ? extrapolated(time) : interpolated(time);
}

double Curve::interpolated(double time) const {
    const auto to = std::ranges::upper_bound(keys_, time, {}, &Key::time);
    if (to == keys_.begin()) return to->value;
    const Key& from = to[-1];
    if (to == keys_.end() || time == from.time) return from.value;
    const double share = (time - from.time) / (to->time - from.time);
    switch (from.interpolation) {
        case Interpolation::Step: return from.value;
        case Interpolation::StepToNext: return to->value;
        case Interpolation::Linear: return glm::mix<double>(from.value, to->value, share);
        default: return cubicBetween(from, *to, share);
    }
}

double Curve::extrapolated(double time) const {
    const Key &first = keys_.front(), &last = keys_.back();
    const bool early = time < first.time;
    const Extrapolation kind = early ? before_ : after_;
    if (kind == Extrapolation::Hold) return (early ? first : last).value;
    if (kind == Extrapolation::Slope) {
        return early ? first.value + first.leaving.slope * (time - first.time)
                     : last.value + last.arriving.slope * (time - last.time);
    }
    const double period = last.time - first.time, cycles = std::floor((time - first.time) / period);
    const double phase = time - first.time - cycles * period;
    const bool backwards = kind == Extrapolation::Mirror && std::fmod(cycles, 2) != 0;
    const double offset = kind == Extrapolation::RepeatWithOffset ? cycles * (last.value - first.value) : 0;
    return interpolated(backwards ? last.time - phase : first.time + phase) + offset;
}

Curve::Shape Curve::shapeAt(double time) const {
    const auto to = std::ranges::upper_bound(keys_, time, {}, &Key::time);
    if (to == keys_.begin() || to == keys_.end()) {
        const Extrapolation kind = to == keys_.begin() ? before_ : after_;
        if (kind == Extrapolation::Hold) return Shape::Flat;
        return kind == Extrapolation::Slope ? Shape::Straight : Shape::Cycling;
    }
    const Key& from = to[-1];
    const bool cubic = from.interpolation == Interpolation::Cubic;
    if (from.value == to->value && (!cubic || (from.leaving.slope == 0 && to->arriving.slope == 0))) return Shape::Flat;
    if (cubic) return Shape::Curved;
    return from.interpolation == Interpolation::Linear ? Shape::Straight : Shape::Stepped;
}

}  // namespace inkpass::fbx

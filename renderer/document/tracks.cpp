#include "document/tracks.hpp"

#include <algorithm>

#include "document/address.hpp"
#include "document/camera_track.hpp"
#include "scene/strokes.hpp"

namespace inkpass {
namespace {

/// The value that a track drives; nothing if it is idle.
std::optional<Field> targetOf(const Document& document, const Track& track) {
    if (track.target == kCameraTrack) return std::nullopt;
    try {
        const std::optional<Field> field = findValue(document, track.target, {});
        return field && field->kind != Field::Kind::Texture ? field : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

void collectNumbers(TomlValue& value, std::vector<double*>& numbers) {
    if (value.kind == TomlValue::Kind::Number) numbers.push_back(&value.number);
    for (TomlValue& item : value.items) collectNumbers(item, numbers);
}

TomlValue listOf(vec3 numbers) {
    return valueOf({.value = tomlVector(numbers)});
}

/// Colours blend as they look, in sRGB. What has no numbers holds until the next key.
TomlValue valueAt(const Track& track, Field::Kind kind, double time) {
    const size_t first = keyBefore(track, time);
    if (first + 1 == track.keys.size() || time <= track.keys[first].time || kind == Field::Kind::Size)
        return valueOf(track.keys[first]);
    std::vector<TomlValue> values(track.keys.size());
    std::vector<std::vector<double*>> numbers(values.size());
    for (size_t i = 0; i < values.size(); ++i) {
        values[i] = valueOf(track.keys[i]);
        if (kind == Field::Kind::Color) values[i] = listOf(linearToSrgb(values[i].asColor()));
        if (kind == Field::Kind::Vector && values[i].items.empty())
            values[i] = listOf(vec3(static_cast<float>(values[i].number)));
        collectNumbers(values[i], numbers[i]);
    }
    const size_t count = numbers[first].size();
    if (std::ranges::any_of(numbers, [&](const std::vector<double*>& own) { return own.size() != count; }))
        return values[first];
    std::vector<double> column(values.size());
    for (size_t k = 0; k < count; ++k) {
        std::ranges::transform(numbers, column.begin(), [k](const std::vector<double*>& own) { return *own[k]; });
        const double number = interpolate(track, column, time);
        *numbers[first][k] = kind == Field::Kind::Integer ? std::round(number) : number;
    }
    if (kind != Field::Kind::Color) return values[first];
    return valueOf({.value = tomlColor(srgbToLinear(vec3(values[first].asVector())))});
}

/// Where what lies between two keys is refused, as a scale of 0 is, the earlier key holds.
void applyTrack(Document& document, const Track& track, Field::Kind kind) {
    for (const double time : {document.time, track.keys[keyBefore(track, document.time)].time}) {
        try {
            return setValue(document, track.target, valueAt(track, kind, time));
        } catch (const Error&) {
            continue;
        }
    }
}

bool hasTrack(const std::vector<Track>& tracks, const std::string& owner) {
    return std::ranges::any_of(tracks, [&](const Track& track) { return track.target.starts_with(owner + "."); });
}

}  // namespace

TomlValue valueOf(const Keyframe& key) {
    return parseToml("value = " + key.value, "a key").items.front();
}

void applyTracks(Document& document) {
    const std::vector<Track> tracks = document.scene.tracks;
    document.look.surface.keyed = hasTrack(tracks, "surface");
    for (Entry& entry : document.look.chain) entry.keyed = hasTrack(tracks, entry.name());
    // At once, and not when the object first moves, so that the strokes are the same at every time.
    for (int i = 0; !tracks.empty() && i < std::ssize(*document.scene.objects); ++i) {
        if (hasTrack(tracks, "object." + (*document.scene.objects)[i].name)) pinStrokes(document.scene, i);
    }
    for (const Track& track : tracks) {
        if (const std::optional<Field> target = targetOf(document, track)) applyTrack(document, track, target->kind);
    }
}

void setTime(Document& document, double time) {
    document.time = time;
    applyTracks(document);
    // A second time for keys on the view itself, which outweigh the camera track.
    if (followCameraTrack(document) && hasTrack(document.scene.tracks, "view")) applyTracks(document);
}

bool isIdle(const Document& document, const Track& track) {
    return track.target != kCameraTrack && !targetOf(document, track);
}

void warnOfIdleTracks(const Document& document, Warnings& warnings) {
    for (const Track& track : document.scene.tracks) {
        if (isIdle(document, track))
            warnings.add({}, "the keys on '{}' do nothing: neither this look nor the scene has that", track.target);
    }
    for (const Entry& entry : document.look.chain) {
        const std::vector<Track>& tracks = document.scene.tracks;
        if (!entry.enabled && hasTrack(tracks, entry.name()) &&
            std::ranges::count(tracks, entry.name() + ".enabled", &Track::target) == 0)
            warnings.add({}, "the keys on '{}' do nothing, since this look has that pass switched off", entry.name());
    }
}

void checkKeyable(const Field& value, const Location& where) {
    if (value.kind == Field::Kind::Texture) fail(where, "'{}' is an image, which cannot have keys", value.key);
    if (value.key == "scene.time" || (value.kind == Field::Kind::Text && value.key.ends_with(".name")))
        fail(where, "'{}' cannot have keys, since tracks depend on it", value.key);
}

void toggleKey(Document& document, const std::string& address) {
    const Field value = requireValue(document, address, {});
    checkKeyable(value, {});
    std::vector<Track>& tracks = document.scene.tracks;
    const size_t track = std::ranges::find(tracks, value.key, &Track::target) - tracks.begin();
    for (size_t key = 0; track < tracks.size() && key < tracks[track].keys.size(); ++key) {
        if (isSameMoment(tracks[track].keys[key].time, document.time)) return removeKey(tracks, track, key);
    }
    putKey(tracks, value.key, document.time, value.text);
}

void keyEdits(Document& document, const Document& before) {
    for (const Track& track : before.scene.tracks) {
        const std::optional<Field> old = targetOf(before, track), now = targetOf(document, track);
        if (old && now && old->text != now->text) putKey(document.scene.tracks, track.target, document.time, now->text);
    }
}

}  // namespace inkpass

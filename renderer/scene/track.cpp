#include "scene/track.hpp"

#include <algorithm>
#include <cmath>

namespace inkpass {

size_t keyBefore(const Track& track, double time) {
    const auto after = std::ranges::upper_bound(track.keys, time + 1e-9, {}, &Keyframe::time);
    return after == track.keys.begin() ? 0 : static_cast<size_t>(after - track.keys.begin()) - 1;
}

double interpolate(const Track& track, std::span<const double> values, double time) {
    const std::vector<Keyframe>& keys = track.keys;
    const auto slopeAfter = [&](size_t key) {
        const bool joined = key + 1 < keys.size() && !keys[key + 1].cut && track.ease != Track::Ease::Step;
        return joined ? (values[key + 1] - values[key]) / (keys[key + 1].time - keys[key].time) : 0.0;
    };
    const size_t first = keyBefore(track, time);
    const double slope = slopeAfter(first), since = time - keys[first].time;
    if (slope == 0 || since <= 0) return values[first];
    if (track.ease == Track::Ease::Linear) return values[first] + slope * since;
    // The harmonic mean of two slopes keeps a Hermite curve monotone (Fritsch and Butland, 1984).
    const auto tangent = [&](double other) { return slope * other > 0 ? 2 * slope * other / (slope + other) : 0.0; };
    const double leaving = first > 0 ? tangent(slopeAfter(first - 1)) : 0, arriving = tangent(slopeAfter(first + 1));
    const double t = since / (keys[first + 1].time - keys[first].time);
    const double value =
        values[first] +
        since * (leaving + t * (3 * slope - 2 * leaving - arriving + t * (leaving + arriving - 2 * slope)));
    return std::clamp(value, std::min(values[first], values[first + 1]), std::max(values[first], values[first + 1]));
}

bool isSameMoment(double first, double second) {
    return std::abs(first - second) < 1e-3;
}

void putKey(std::vector<Track>& tracks, const std::string& target, double time, const std::string& value) {
    const auto track = std::ranges::find(tracks, target, &Track::target);
    std::vector<Keyframe>& keys = (track != tracks.end() ? *track : tracks.emplace_back(Track{target})).keys;
    const auto same = std::ranges::find_if(keys, [&](const Keyframe& key) { return isSameMoment(key.time, time); });
    (same != keys.end() ? *same : *keys.insert(std::ranges::upper_bound(keys, time, {}, &Keyframe::time), {time}))
        .value = value;
}

void removeKey(std::vector<Track>& tracks, size_t track, size_t key) {
    tracks[track].keys.erase(tracks[track].keys.begin() + static_cast<ptrdiff_t>(key));
    std::erase_if(tracks, [](const Track& one) { return one.keys.empty(); });
}

void renameOwner(std::vector<Track>& tracks, const std::string& from, const std::string& to) {
    const auto isOwned = [&](const Track& track) { return track.target.starts_with(from + "."); };
    if (to.empty()) std::erase_if(tracks, isOwned);
    for (Track& track : tracks) {
        if (isOwned(track)) track.target.replace(0, from.size(), to);
    }
}

double lastKeyTime(const std::vector<Track>& tracks) {
    double last = 0;
    for (const Track& track : tracks) last = std::max(last, track.keys.back().time);
    return last;
}

}  // namespace inkpass

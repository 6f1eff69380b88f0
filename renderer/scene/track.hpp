#pragma once

#include <span>
#include <string>
#include <vector>

namespace inkpass {

struct Keyframe {
    double time = 0;
    std::string value;  ///< as TOML
    bool cut = false;   ///< the key before holds until this one

    bool operator==(const Keyframe&) const = default;
};

/// How one value changes with time. document/tracks.hpp plays it.
struct Track {
    enum class Ease { Smooth, Linear, Step };

    std::string target;          ///< an address as requireValue() spells it, or kCameraTrack
    std::vector<Keyframe> keys;  ///< at least one, by time
    Ease ease = Ease::Smooth;

    bool operator==(const Track&) const = default;
};

inline const std::vector<std::string> kEaseNames{"smooth", "linear", "step"};
/// The target whose values are the names of cameras.
constexpr const char* kCameraTrack = "camera";

/// The last key at or before `time`, or else the first.
size_t keyBefore(const Track& track, double time);

/// The value at `time` of a number that is `values` at the keys. A smooth track starts and ends at rest, and never goes
/// beyond the keys on either side, so that what is within a range stays so.
double interpolate(const Track& track, std::span<const double> values, double time);

/// Adds a key in its place, or changes the value of the one at that time. A new track is made if need be.
void putKey(std::vector<Track>& tracks, const std::string& target, double time, const std::string& value);
/// A track goes with its last key.
void removeKey(std::vector<Track>& tracks, size_t track, size_t key);
/// Whether two keys would be at one time.
bool isSameMoment(double first, double second);

/// Follows a new name of an owner, such as "object.crate". With an empty `to`, removes its tracks.
void renameOwner(std::vector<Track>& tracks, const std::string& from, const std::string& to);

/// 0 without keys.
double lastKeyTime(const std::vector<Track>& tracks);

}  // namespace inkpass

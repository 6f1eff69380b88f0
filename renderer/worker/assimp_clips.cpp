#include <assimp/scene.h>

#include <algorithm>
#include <utility>

#include "import/finish.hpp"
#include "worker/assimp.hpp"

namespace inkpass {
namespace {

/// Turns the ticks of a clip's keys into seconds from its start.
struct ClipClock {
    double firstTick = kInfinity;
    double ticksASecond = 25;

    /// A take may be cut from the middle of a longer timeline. A lone key holds throughout, so its time says nothing.
    template <typename Key>
    void include(const Key* keys, unsigned count) {
        if (count > 1) firstTick = std::min(firstTick, keys[0].mTime);
    }

    template <typename Key>
    [[nodiscard]] std::vector<float> timesOf(std::span<Key> keys) const {
        std::vector<float> times(keys.size());
        for (size_t i = 0; keys.size() > 1 && i < keys.size(); ++i)
            times[i] = static_cast<float>((keys[i].mTime - firstTick) / ticksASecond);
        return times;
    }
};

ClipClock clockOf(const aiAnimation& animation) {
    ClipClock clock;
    if (animation.mTicksPerSecond > 0) clock.ticksASecond = animation.mTicksPerSecond;
    for (const aiNodeAnim* source : std::span(animation.mChannels, animation.mNumChannels)) {
        clock.include(source->mPositionKeys, source->mNumPositionKeys);
        clock.include(source->mRotationKeys, source->mNumRotationKeys);
        clock.include(source->mScalingKeys, source->mNumScalingKeys);
    }
    return clock;
}

template <typename Key>
void addKeys(Clip& clip, Channel channel, std::span<Key> keys, const ClipClock& clock) {
    channel.times = clock.timesOf(keys);
    for (const Key& key : keys) {
        channel.values.insert(channel.values.end(), {key.mValue.x, key.mValue.y, key.mValue.z});
        if constexpr (std::is_same_v<Key, aiQuatKey>) channel.values.push_back(key.mValue.w);
    }
    if (!keys.empty()) clip.channels.push_back(std::move(channel));
}

}  // namespace

Clip draftClip(const aiAnimation& animation, const NodesByName& nodes, Model& model) {
    using enum Channel::Property;
    const ClipClock clock = clockOf(animation);
    Clip clip{.name = animation.mName.C_Str()};
    for (const aiNodeAnim* source : std::span(animation.mChannels, animation.mNumChannels)) {
        const auto found = nodes.find(source->mNodeName.C_Str());
        if (found == nodes.end()) continue;
        splitMatrix(model.nodes[found->second]);
        addKeys(clip, {found->second, Translation}, std::span(source->mPositionKeys, source->mNumPositionKeys), clock);
        addKeys(clip, {found->second, Rotation}, std::span(source->mRotationKeys, source->mNumRotationKeys), clock);
        addKeys(clip, {found->second, Scale}, std::span(source->mScalingKeys, source->mNumScalingKeys), clock);
    }
    return clip;
}

}  // namespace inkpass

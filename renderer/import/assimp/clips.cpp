#include <assimp/scene.h>

#include <algorithm>
#include <utility>

#include "import/assimp/scene.hpp"
#include "import/finish.hpp"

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
    for (const aiMeshMorphAnim* source : std::span(animation.mMorphMeshChannels, animation.mNumMorphMeshChannels))
        clock.include(source->mKeys, source->mNumKeys);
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

/// Each of Assimp's keys sets only some of the targets; ours set all, so the others are filled in between their keys.
Channel morphChannel(const aiMeshMorphAnim& source, int node, size_t targets, const ClipClock& clock) {
    const std::span keys(source.mKeys, source.mNumKeys);
    Channel channel{.node = node, .property = Channel::Property::MorphWeights, .times = clock.timesOf(keys)};
    const std::vector<float>& times = channel.times;
    channel.values.resize(keys.size() * targets);
    const auto weight = [&](size_t key, size_t target) -> float& { return channel.values[key * targets + target]; };
    std::vector<size_t> filled(targets);  // how many keys of each target are set
    for (size_t key = 0; key < keys.size(); ++key) {
        for (unsigned i = 0; i < keys[key].mNumValuesAndWeights; ++i) {
            const size_t target = keys[key].mValues[i];
            if (target >= targets) continue;
            weight(key, target) = static_cast<float>(keys[key].mWeights[i]);
            const size_t from = filled[target] > 0 ? filled[target] - 1 : key;
            const float seconds = times[key] - times[from];
            for (size_t gap = std::exchange(filled[target], key + 1); gap < key; ++gap) {
                const float share = seconds > 0 ? (times[gap] - times[from]) / seconds : 0;
                weight(gap, target) = glm::mix(weight(from, target), weight(key, target), share);
            }
        }
    }
    for (size_t target = 0; target < targets; ++target) {
        for (size_t key = filled[target]; key > 0 && key < keys.size(); ++key)
            weight(key, target) = weight(key - 1, target);
    }
    return channel;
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
    for (const aiMeshMorphAnim* source : std::span(animation.mMorphMeshChannels, animation.mNumMorphMeshChannels)) {
        const std::string name = source->mName.C_Str();  // that of a node, and in FBX a star and a number
        const auto found = nodes.find(name.substr(0, name.rfind('*')));
        const size_t targets = found == nodes.end() ? 0 : model.nodes[found->second].morphWeights.size();
        if (targets > 0) clip.channels.push_back(morphChannel(*source, found->second, targets, clock));
    }
    return clip;
}

}  // namespace inkpass

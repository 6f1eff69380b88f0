#include "document/track_file.hpp"

#include <algorithm>

#include "core/names.hpp"
#include "core/text.hpp"
#include "document/address.hpp"
#include "document/tracks.hpp"

namespace inkpass {
namespace {

/// Checks the value of a key, and gives it as TOML.
using KeyReader = std::function<std::string(const TomlValue&)>;

KeyReader cameraReader(const Scene& scene) {
    std::vector<std::string> names(scene.cameras.size());
    std::ranges::transform(scene.cameras, names.begin(), &NamedCamera::name);
    return [names](const TomlValue& value) {
        const std::optional<size_t> found = findName(value.asText(), names);
        if (!found) fail(value.where, "the scene has no camera '{}'; {}", value.text, suggest(value.text, names));
        return tomlText(names[*found]);
    };
}

/// Also gives the track its target's lasting spelling.
KeyReader valueReader(Document trial, Library& library, const Location& where, Track& track) {
    const std::string owner(trim(track.target.substr(0, track.target.rfind('.'))));
    const std::vector<std::string> passes = library.passNames();
    if (const auto pass = findName(owner, passes);
        pass && !findName(owner, entryNames(trial.look)) && !isInScene(trial, track.target))
        trial.look.chain.push_back(library.entry(library.pass(passes[*pass])));
    if (closeName(track.target, {kCameraTrack}))
        fail(where, "there is no '{}'; did you mean '{}'?", track.target, kCameraTrack);
    const Field field = requireValue(trial, track.target, where);
    checkKeyable(field, where);
    track.target = field.key;
    return [trial, target = field.key](const TomlValue& value) {
        Document changed = trial;
        setValue(changed, target, value);
        return requireValue(changed, target, value.where).text;
    };
}

std::vector<Keyframe> readKeys(const TomlValue& list, const KeyReader& readValue) {
    std::vector<Keyframe> keys;
    for (const TomlValue& item : list.asList()) {
        if (item.kind != TomlValue::Kind::Table) fail(item.where, "a key should be like {{ time = 2, value = 8 }}");
        TomlTable table(item);
        const TomlValue* cut = table.find("cut");
        for (const char* name : {"time", "value"}) table.find(name);
        table.finish();
        const double time = table.require("time").asNumber({-1e9, 1e9});
        const auto after = std::ranges::upper_bound(keys, time, {}, &Keyframe::time);
        if (after != keys.begin() && std::prev(after)->time == time)
            fail(item.where, "there are two keys at the time {}; for a jump, give one of them cut = true", time);
        keys.insert(after, {time, readValue(table.require("value")), cut != nullptr && cut->asBool()});
    }
    if (keys.empty())
        fail(list.where, "a track needs keys, such as [{{ time = 0, value = 2 }}, {{ time = 2, value = 8 }}]");
    return keys;
}

Track readTrack(const TomlValue& source, const Document& document, Library& library) {
    TomlTable table(source);
    const TomlValue* ease = table.find("ease");
    const TomlValue* idle = table.find("idle");
    for (const char* name : {"target", "keys"}) table.find(name);
    table.finish();
    const TomlValue& target = table.require("target");
    Track track{target.asText()};
    if (ease != nullptr) track.ease = static_cast<Track::Ease>(ease->asChoice(kEaseNames));
    KeyReader readValue = [](const TomlValue& value) { return tomlOf(value); };
    if (looseName(track.target) == kCameraTrack) {
        track.target = kCameraTrack;
        readValue = cameraReader(document.scene);
    } else if (idle == nullptr || !idle->asBool() || !isIdle(document, track)) {
        readValue = valueReader(document, library, target.where, track);
    }
    if (std::ranges::count(document.scene.tracks, track.target, &Track::target) > 0)
        fail(target.where, "'{}' has a track already; give all of its keys in one", target.text);
    track.keys = readKeys(table.require("keys"), readValue);
    return track;
}

}  // namespace

void readTracks(const std::vector<TomlValue>& tables, Document& document, Library& library) {
    for (const TomlValue& table : tables) document.scene.tracks.push_back(readTrack(table, document, library));
}

std::string writeTracks(const Document& document) {
    std::string text;
    for (const Track& track : document.scene.tracks) {
        text += fmt::format("\n[[track]]\ntarget = {}\nease = {}\n{}keys = [\n", tomlText(track.target),
                            tomlText(kEaseNames[static_cast<size_t>(track.ease)]),
                            isIdle(document, track) ? "idle = true\n" : "");
        for (const Keyframe& key : track.keys)
            text += fmt::format("    {{ time = {}, value = {}{} }},\n", tomlNumber(key.time), key.value,
                                key.cut ? ", cut = true" : "");
        text += "]\n";
    }
    return text;
}

}  // namespace inkpass

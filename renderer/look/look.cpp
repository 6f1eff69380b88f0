#include "look/look.hpp"

#include <glm/gtc/type_ptr.hpp>

#include <algorithm>

namespace inkpass {
namespace {

void compareEntries(Entry first, Entry second, std::vector<Difference>& found) {
    Fields ours;
    Fields theirs;
    describe(ours, first);
    describe(theirs, second);
    for (const Field& field : ours.all()) {
        const auto other = std::ranges::find(theirs.all(), field.key, &Field::key);
        const std::string text = other == theirs.all().end() ? "absent" : other->text;
        if (text != field.text) found.push_back({first.name() + "." + field.key, field.text, text});
    }
}

/// Two uses of a pass without ids cannot be told apart.
bool isUsedTwice(const Look& look, const Entry& entry) {
    return std::ranges::count(look.chain, entry.name(), &Entry::name) > 1;
}

/// All three are uses of one pass.
Entry mergeEntries(const Entry& old, const Entry& edited, Entry fresh) {
    const auto keep = [](const auto& before, const auto& after, auto& into) {
        if (after != before) into = after;
    };
    keep(old.enabled, edited.enabled, fresh.enabled);
    keep(old.opacity, edited.opacity, fresh.opacity);
    keep(old.only, edited.only, fresh.only);
    keep(old.masks, edited.masks, fresh.masks);
    for (size_t i = 0; i < fresh.values.size(); ++i) keep(old.values[i], edited.values[i], fresh.values[i]);
    return fresh;
}

}  // namespace

float Entry::number(std::string_view parameter, float fallback) const {
    const int index = pass->find(parameter);
    return index < 0 ? fallback : values[index].number.x;
}

bool Entry::operator==(const Entry& other) const {
    const bool samePass = pass == other.pass ||
                          (pass && other.pass && pass->name == other.pass->name && pass->source == other.pass->source);
    return samePass && id == other.id && enabled == other.enabled && opacity == other.opacity && only == other.only &&
           values == other.values && masks == other.masks;
}

int gridEntryOf(const Look& look) {
    const auto hasGrid = [](const Entry& entry) { return entry.enabled && entry.opacity > 0 && entry.pass->grid >= 0; };
    return static_cast<int>(look.chain.rend() - std::find_if(look.chain.rbegin(), look.chain.rend(), hasGrid)) - 1;
}

const Entry* aliasingEntryOf(const Look& look) {
    const auto found = std::ranges::find_if(
        look.chain, [](const Entry& entry) { return entry.enabled && entry.opacity > 0 && entry.pass->aliased; });
    return found == look.chain.end() ? nullptr : &*found;
}

size_t placeFor(const Look& look, const Pass& pass) {
    size_t best = 0;
    int wrong = 0, fewest = 0;
    for (size_t i = 0; i < look.chain.size(); ++i) {
        const Pass::Group passed = look.chain[i].pass->group;
        if (passed != Pass::Group::Other && passed != pass.group) wrong += passed > pass.group ? 1 : -1;
        if (wrong <= fewest) best = i + 1;
        fewest = std::min(fewest, wrong);
    }
    return best;
}

float gridOf(const Look& look) {
    const int entry = gridEntryOf(look);
    return entry < 0 ? 0 : look.chain[entry].values[look.chain[entry].pass->grid].number.x;
}

Entry carryOver(const Entry& old, Entry fresh) {
    fresh.id = old.id;
    fresh.enabled = old.enabled;
    fresh.opacity = old.opacity;
    fresh.only = old.only;
    fresh.masks = old.masks;
    for (size_t i = 0; i < fresh.values.size(); ++i) {
        const Parameter& parameter = fresh.pass->parameters[i];
        const int before = old.pass->find(parameter.name);
        if (before < 0 || old.pass->parameters[before].type != parameter.type) continue;
        // A value that was never moved follows a new default.
        if (parameter.type != Parameter::Type::Texture &&
            old.values[before].number == old.pass->parameters[before].initial)
            continue;
        fresh.values[i] = old.values[before];
        for (int k = 0; k < parameter.components(); ++k) {
            float& number = fresh.values[i].number[k];
            number = static_cast<float>(std::clamp<double>(number, parameter.range.min, parameter.range.max));
        }
    }
    return fresh;
}

const Entry* counterpartIn(const Look& look, const Entry& entry) {
    const auto same = [&](const Entry& other) {
        return other.name() == entry.name() && other.pass->source == entry.pass->source;
    };
    for (const Entry* settings : {&look.surface, &look.paint}) {
        if (same(*settings)) return settings;
    }
    const auto found = std::ranges::find_if(look.chain, same);
    return found == look.chain.end() ? nullptr : &*found;
}

Look carryOver(const Look& old, const Look& edited, const Look& fresh) {
    if (edited == old) return fresh;
    if (fresh == old) return edited;
    Look merged = fresh;
    const auto survives = [&](const Entry& before, const Entry& after) {
        const bool found =
            counterpartIn(fresh, after) != nullptr && !isUsedTwice(old, after) && !isUsedTwice(fresh, after);
        return before.name() == after.name() && (before == after || found);
    };
    if (!std::ranges::equal(old.chain, edited.chain, survives)) merged.chain = edited.chain;
    const auto merge = [&](Entry& entry) {
        const Entry* before = counterpartIn(old, entry);
        const Entry* after = counterpartIn(edited, entry);
        const Entry* now = counterpartIn(fresh, entry);
        if (before != nullptr && after != nullptr && now != nullptr && !isUsedTwice(merged, entry))
            entry = mergeEntries(*before, *after, *now);
    };
    merge(merged.surface);
    merge(merged.paint);
    std::ranges::for_each(merged.chain, merge);
    return merged;
}

void describe(Fields& fields, const Parameter& parameter, Value& value, const ImageNames& images) {
    const std::string& key = parameter.name;
    const auto through = [&](auto typed, const auto& describeAs) {
        describeAs(typed);
        value.number.x = static_cast<float>(typed);
    };
    const float number = value.number.x;
    vec3 color = value.number;
    switch (parameter.type) {
        case Parameter::Type::Float: return fields.number(key, value.number.x, parameter.range);
        case Parameter::Type::Bool: return through(number != 0, [&](bool& on) { fields.flag(key, on); });
        case Parameter::Type::Int:
            return through(static_cast<int>(number), [&](int& count) { fields.integer(key, count, parameter.range); });
        case Parameter::Type::Choice:
            return through(static_cast<int>(number), [&](int& index) { fields.choice(key, index, parameter.choices); });
        case Parameter::Type::Color:
            fields.color(key, color);
            value.number = vec4(color, value.number.w);
            return;
        case Parameter::Type::Texture:
            if (const TomlValue* given = fields.find(key))
                value.image =
                    given->kind == TomlValue::Kind::Text && given->text.empty() ? nullptr : images.load(*given);
            if (!fields.reading())
                fields.put({key, value.image ? images.write(*value.image) : tomlText(""), Field::Kind::Texture});
            return;
        default:
            return fields.numbers(key, std::span(glm::value_ptr(value.number), parameter.components()),
                                  parameter.range);
    }
}

void describe(Fields& fields, Entry& entry, const ImageNames& images) {
    // The binding keeps a new member from compiling until it has a key.
    auto& [pass, id, enabled, opacity, only, values, masks, keyed] = entry;
    // A pass may have parameters such as "Opacity" that differ from another key only in spelling.
    for (const Parameter& parameter : pass->parameters) fields.reserve(parameter.name);
    fields.flag("enabled", enabled);
    if (!pass->steps.empty()) {
        fields.number("opacity", opacity, {0, 1});
        fields.choice("only", only, kOnlyNames);
        for (size_t use = 0; use < kMaskKeys.size(); ++use) {
            if (pass->findTyped(kMaskKeys[use]) < 0) fields.text(kMaskKeys[use], masks[use]);
        }
    }
    for (size_t i = 0; i < values.size(); ++i) describe(fields, pass->parameters[i], values[i], images);
}

std::string valueText(const Parameter& parameter, Value value) {
    Fields fields;
    describe(fields, parameter, value);
    return fields.all().front().text;
}

std::vector<Difference> differences(const Look& first, const Look& second) {
    std::vector<Difference> found;
    compareEntries(first.surface, second.surface, found);
    compareEntries(first.paint, second.paint, found);
    std::vector<bool> matched(second.chain.size());
    size_t last = 0;
    for (const Entry& entry : first.chain) {
        size_t other = 0;
        while (other < matched.size() && (matched[other] || second.chain[other].name() != entry.name())) ++other;
        if (other == matched.size()) {
            found.push_back({entry.name(), "present", "absent"});
            continue;
        }
        matched[other] = true;
        if (other < last) found.push_back({entry.name(), "later", "earlier"});
        last = other;
        compareEntries(entry, second.chain[other], found);
    }
    for (size_t i = 0; i < matched.size(); ++i) {
        if (!matched[i]) found.push_back({second.chain[i].name(), "absent", "present"});
    }
    return found;
}

}  // namespace inkpass

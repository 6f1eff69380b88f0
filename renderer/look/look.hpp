#pragma once

#include <array>
#include <functional>

#include "io/fields.hpp"
#include "look/pass.hpp"

namespace inkpass {

/// One use of a pass, with its values.
struct Entry {
    enum class Only { All, Marked, Unmarked };
    enum MaskUse { OnlyIn, NotIn, MoreIn };

    std::shared_ptr<const Pass> pass;
    std::string id;  ///< tells two uses of one pass apart; may be empty
    bool enabled = true;
    float opacity = 1;
    Only only = Only::All;
    std::vector<Value> values;  ///< one for each of the pass's parameters
    /// By use, the name of a painted mask that limits the pass, rubs it out or strengthens it; empty for none.
    std::array<std::string, 3> masks;
    /// A track changes one of its values, so none of its sliders is compiled in. It is no part of the entry's value.
    bool keyed = false;

    /// What `--set` calls it.
    [[nodiscard]] const std::string& name() const { return id.empty() ? pass->name : id; }
    /// The first number of a parameter's value, or `fallback` if the pass has no such parameter.
    [[nodiscard]] float number(std::string_view parameter, float fallback = 0) const;

    bool operator==(const Entry& other) const;
};

inline const std::vector<std::string> kOnlyNames{"all", "marked", "unmarked"};
/// By Entry::MaskUse. A parameter of the same name comes first.
constexpr std::array<const char*, 3> kMaskKeys{"only_in", "not_in", "more_in"};

struct Look {
    std::string name;
    std::string summary;
    Entry surface;  ///< how the forward pass shades
    Entry paint;    ///< how paint is drawn, and the brush that the viewer starts with
    std::vector<Entry> chain;

    bool operator==(const Look&) const = default;
};

/// The index of the last entry that is drawn and has a grid, which is then the look's; -1 if there is none.
int gridEntryOf(const Look& look);
/// The side of its squares in pixels of a picture 1080 high; 0 for the picture's own pixels, and -N for N of them.
float gridOf(const Look& look);

/// The first entry that is drawn and whose pixels must not be averaged, so that the picture takes one sample; or null.
const Entry* aliasingEntryOf(const Look& look);

/// Where in the chain a new pass goes: the last place at which the fewest passes are on the wrong side of it, by their
/// groups. One with no group goes at the end.
size_t placeFor(const Look& look, const Pass& pass);

/// The entry with a new version of its pass. Values stay wherever name and type do, within the new ranges.
Entry carryOver(const Entry& old, Entry fresh);

/// `fresh` with the changes that made `edited` of `old`: a three-way merge. If those changes add, remove or reorder
/// passes, or are to one that cannot be found in `fresh`, the chain keeps the shape of `edited`.
Look carryOver(const Look& old, const Look& edited, const Look& fresh);

/// The entry of that name and that pass, among the settings and the chain; null if there is none.
const Entry* counterpartIn(const Look& look, const Entry& entry);

/// Between the image of a parameter and its value in TOML.
struct ImageNames {
    std::function<std::shared_ptr<const ImageFile>(const TomlValue& name)> load;
    std::function<std::string(const ImageFile& image)> write = [](const ImageFile& image) {
        return tomlText(image.path.filename().string());
    };
};

/// The keys of an entry, but for `use`, `id` and `source`, which say what it is.
void describe(Fields& fields, Entry& entry, const ImageNames& images = {});
void describe(Fields& fields, const Parameter& parameter, Value& value, const ImageNames& images = {});

/// A value as TOML text. An image goes by its file name alone.
std::string valueText(const Parameter& parameter, Value value);

struct Difference {
    std::string what;  ///< "PASS.PARAMETER", or a pass's name
    std::string first;
    std::string second;
};

std::vector<Difference> differences(const Look& first, const Look& second);

}  // namespace inkpass

#include "ui/widgets/fonts.hpp"

#include <array>
#include <cstring>

#include "core/text.hpp"
#include "ui/widgets/imgui_compat.hpp"

namespace inkpass::ui {
namespace {

constexpr float kTextSize = 16;
// Pairs of first and last: Latin, Greek and Cyrillic, then punctuation and arrows.
constexpr std::array<ImWchar, 8> kUsualLetters{0x20, 0x17f, 0x370, 0x4ff, 0x2010, 0x2026, 0x2190, 0x2193};
constexpr std::array<ImWchar, 3> kIcons{0xf000, 0xf1ff, 0};

bool isAlwaysLoaded(unsigned letter) {
    for (size_t i = 0; i < kUsualLetters.size(); i += 2) {
        if (letter >= kUsualLetters[i] && letter <= kUsualLetters[i + 1]) return true;
    }
    return letter >= kIcons[0] && letter <= kIcons[1];
}

enum class Face { Text, Icons, Fallback };

/// All but a Text face are merged into the one before.
void addFace(const Path& file, Face face, float size, const ImWchar* glyphs) {
    const std::string bytes = readFile(file, kMaxTextBytes);
    void* owned = std::memcpy(IM_ALLOC(bytes.size()), bytes.data(), bytes.size());  // the atlas frees it
    ImFontConfig config;
    config.MergeMode = face != Face::Text;
    config.OversampleH = face == Face::Icons ? 1 : 2;
    config.RasterizerMultiply = 1.15F;  // light text on a dark ground looks thin without it
    config.GlyphMinAdvanceX = face == Face::Icons ? size : 0;
    if (face == Face::Text) excludeGlyphs(config, kIcons.data());
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(owned, static_cast<int>(bytes.size()), std::round(size), &config,
                                               glyphs);
}

}  // namespace

void Fonts::need(std::string_view text) {
    while (!text.empty()) {
        const unsigned letter = takeCodePoint(text).value_or(kReplacementCharacter);
        if (letter >= 0x80 && letter <= IM_UNICODE_CODEPOINT_MAX && !isAlwaysLoaded(letter) &&
            letters_.insert(static_cast<ImWchar>(letter)).second)
            lacksLetters_ = true;
    }
}

void Fonts::load(float scale, float density) {
    scaleFonts(scale, density, [this](float factor) { addFaces(factor); });
    lacksLetters_ = false;
}

void Fonts::addFaces(float scale) {
    ranges_.assign(kUsualLetters.begin(), kUsualLetters.end());
    for (const ImWchar letter : letters_) ranges_.insert(ranges_.end(), 2, letter);
    ranges_.push_back(0);
    const Path eastAsian = folder_ / "DroidSansFallbackFull.ttf";
    const bool withEastAsian = (kLoadsGlyphsOnDemand || !letters_.empty()) && isFile(eastAsian);
    for (const auto& [name, size] :
         {std::pair("Inter-Regular.otf", kTextSize), {"Inter-SemiBold.otf", kTextSize}, {"Inter-Medium.otf", 14}}) {
        addFace(folder_ / name, Face::Text, size * scale, ranges_.data());
        addFace(folder_ / "fontawesome-webfont.ttf", Face::Icons, (size - 2) * scale, kIcons.data());
        // A size is the height of a line, of which this face's letters take less.
        if (withEastAsian) addFace(eastAsian, Face::Fallback, (size + 2) * scale, ranges_.data());
    }
}

ImFont* boldFont() {
    return ImGui::GetIO().Fonts->Fonts[1];
}

ImFont* smallFont() {
    return ImGui::GetIO().Fonts->Fonts[2];
}

float px(float length) {
    return std::round(length * defaultFontSize() / kTextSize);
}

}  // namespace inkpass::ui

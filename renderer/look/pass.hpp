#pragma once

// What a pass's GLSL file declares about itself. docs/passes.md describes the format.

#include <memory>
#include <string>
#include <vector>

#include "image/image.hpp"
#include "io/toml.hpp"

namespace inkpass {

struct ImageFile {
    Path path;
    uint32_t checksum = 0;
    Image image;
    std::string bytes;     ///< of the file, which a saved look carries
    bool carried = false;  ///< it came inside a look, and `path` is only its name
};

/// The value of a parameter. Bools and choices are whole numbers; colours are linear.
struct Value {
    vec4 number{0};
    std::shared_ptr<const ImageFile> image;  ///< null shows as white

    bool operator==(const Value& other) const;
};

struct Parameter {
    enum class Type { Float, Int, Bool, Choice, Vec2, Vec3, Vec4, Color, Texture };

    std::string name;     ///< in look files and flags
    std::string uniform;  ///< in the shader
    Type type = Type::Float;
    vec4 initial{0};
    std::string initialImage;
    int paletteOf = -1;  ///< of an image that is a palette: the parameter that says how many colours a made one has
    Range range;         ///< what is allowed
    Range slider;        ///< the useful part of it
    bool logarithmic = false;
    std::vector<std::string> choices;
    std::string help;
    int line = 0;

    // For the window.
    std::string label;     ///< in place of its name
    bool rare = false;     ///< listed after the common ones
    int needs = -1;        ///< a parameter without which it does nothing
    int needsChoice = -1;  ///< which that must be; -1 for any value but zero

    /// How many of the value's numbers count.
    [[nodiscard]] int components() const;
    /// Bools and choices are compiled in, because a software renderer runs both sides of a branch.
    [[nodiscard]] bool isConstant() const { return type == Type::Bool || type == Type::Choice; }
    /// So is a slider at zero, which usually switches a part of its pass off, unless it is `keyed` and so about to
    /// move.
    [[nodiscard]] bool compilesIn(const Value& value, bool keyed) const {
        return isConstant() || (type == Type::Float && value.number.x == 0 && !keyed);
    }
};

/// What the renderer asks of a pass for one purpose. Each key is given by a parameter, or is constant.
struct Role {
    struct Key {
        std::string_view name;
        Parameter::Type type = Parameter::Type::Float;
        float constant = 0;
        int parameter = -1;

        [[nodiscard]] vec4 in(const std::vector<Value>& values) const {
            return parameter < 0 ? vec4(constant) : values[parameter].number;
        }
    };

    std::vector<Key> keys;

    [[nodiscard]] const Key& operator[](std::string_view name) const;
};

/// How far from its own pixel a step reads: a sum of terms.
struct Footprint {
    /// A pixel of a picture 1080 high, a real one, the side of a square of the look's grid, the picture's longer side.
    enum class Unit { Mark, Pixel, Grid, Picture };
    struct Term {
        float factor = 1;
        std::vector<int> parameters;  ///< more factors
        Unit unit = Unit::Mark;
    };

    std::vector<Term> terms;

    /// In pixels. `units` has the length of each Unit.
    [[nodiscard]] float in(const std::vector<Value>& values, vec4 units) const;
};

/// One draw of a pass.
struct Step {
    static constexpr int kMostRepeats = 64;

    enum class Kind {
        Shader,   ///< a function from a pixel to a vec4, run over the whole picture
        Overlay,  ///< the scene's paint and particles, blended over the incoming colour
    };
    enum class Format { Rgba16f, Rgba32f, Rg32f, R32f };
    /// What it draws in place of the whole picture: a ribbon along each line, or a mark at each anchor.
    enum class Marks { None, Ribbons, Anchors };

    Kind kind = Kind::Shader;
    std::string function;
    Format format = Format::Rgba16f;
    int shrink = 1;        ///< its picture is this many times smaller each way
    int when = -1;         ///< a parameter that must not be zero for it to run
    bool squares = false;  ///< only its bottom left is needed, one pixel for each square of a grid
    int squaresBy = -1;    ///< a parameter that gives their side, if that is not the look's
    int repeat = 1;
    int repeatBy = -1;  ///< a parameter that gives the count instead
    int floodBy = -1;   ///< a parameter: repeats with halving strides that span it, in pixels at a height of 1080
    float floodScale = 1;
    Footprint footprint;  ///< of all its runs together
    bool once = false;    ///< the first sample's result serves the others
    Marks marks = Marks::None;
    std::string shape;    ///< the function that makes a Mark of a point of a line, or of an anchor
    Role::Key spacing;    ///< of the anchors
    std::string standIn;  ///< a function of a pixel, for where marks cannot be drawn; if empty, nothing is drawn there
};

/// One run that a step may make.
struct Run {
    float stride = 1;
    float least = 0;  ///< the amount that calls for it
};

/// In order. The amount is the value of `repeatBy`, or else `floodBy` times `floodScale` times the picture's height.
std::vector<Run> possibleRuns(const Step& step);
/// Those that it makes with these values of its pass, in a picture of that height.
std::vector<Run> runsOf(const Step& step, const std::vector<Value>& values, int pictureHeight);

struct Roles {
    enum class IsPen { No, Yes, IfItReadsLines };

    /// With every key at its default.
    Roles();

    Role reach;    ///< how far beyond a surface the pass draws, in pixels of a picture 1080 high
    Role pen;      ///< which lines it draws and how, for those who draw them as curves
    Role hand;     ///< how a pen with ribbons shapes them, and which inner lines it adds
    Role imprint;  ///< the shape of what imprintAt() reads
    IsPen isPen = IsPen::No;
};

/// Beside `effect`.
constexpr size_t kMostSteps = 16;

struct Pass {
    /// What it does, in the order in which passes leave one another's work standing. `Other` has no place of its own.
    enum class Group { Color, Paint, Backdrop, Shading, Lines, Light, Screens, Page, Other };

    std::string name;
    std::string summary;
    Path file;          ///< empty if the source came out of another file
    std::string label;  ///< what errors call the source
    bool builtIn = false;
    std::string source;
    std::vector<Parameter> parameters;
    std::vector<Step> steps;  ///< the last is `effect`, if the file has one
    bool local = false;       ///< it declares a footprint, so a part of it can be drawn by itself
    bool aliased = false;     ///< its pixels must not be averaged, so the picture takes one sample
    int grid = -1;            ///< a parameter: the side of the look's own pixels, which gridSide() gives every pass
    int fine = -1;            ///< a parameter: unless that is zero, it looks for detail within the squares of the grid
    bool ramps = false;       ///< it paints surfaces in the tones of lib/ramp.glsl
    bool scenery = false;     ///< it paints in place of the plain sky, and is left out under any other
    int sceneryUnless = -1;   ///< a parameter: unless that is zero, it is drawn under any sky after all
    Group group = Group::Other;
    std::string layer;  ///< that what it adds to the picture is saved in; empty if that cannot be separated
    int layerBy = -1;   ///< a parameter, if the layer is only what that adds while it is not zero
    Roles roles;

    /// The parameter's index, or -1.
    [[nodiscard]] int find(std::string_view parameter) const;
    /// The same, for a name in any spelling.
    [[nodiscard]] int findTyped(std::string_view parameter) const;
    [[nodiscard]] bool hasMarks(Step::Marks marks) const;
    [[nodiscard]] bool hasMarks() const { return hasMarks(Step::Marks::Ribbons) || hasMarks(Step::Marks::Anchors); }
    [[nodiscard]] bool hasShader() const { return !steps.empty() && steps.front().kind == Step::Kind::Shader; }
};

/// Reads the declarations of a source, which may be pasted. Throws Error, naming `label` and the line.
Pass parsePass(const std::string& source, std::string name, std::string label);

/// The source with each parameter that is compiled in replaced by its value. Line numbers stay as they were.
std::string specialize(const Pass& pass, const std::vector<Value>& values, bool keyed = false);

}  // namespace inkpass

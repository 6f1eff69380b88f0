#pragma once

// Inkpass as a library: draws a scene in a look, with no window or display. Link Inkpass::renderer.

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace inkpass {

enum class Trust {
    Trusted,
    /// As `--untrusted`, for a stranger's files: a scene or a look may bring no shader source, and reaches no file
    /// outside its own folder. An image given to setParameter() must lie in the scene's folder.
    Untrusted,
};

/// A scene with a look, a camera and a time. It gives the same pixels as `inkpass render`.
///
/// Bad input throws std::runtime_error, with a message that names the file and the cause, and changes nothing.
/// It draws in an OpenGL context of its own and leaves the caller's alone. Use it from one thread at a time.
class Drawing {
public:
    using Point = std::array<double, 3>;

    /// Opens a built-in scene by name, a model, a scene file, or a PNG that Inkpass saved.
    /// The size is in pixels; a scene without a camera is framed to suit it.
    explicit Drawing(const std::string& scene, int width = 1280, int height = 720);
    /// `trust` holds for the scene and for every look that is set later.
    Drawing(const std::string& scene, Trust trust, int width = 1280, int height = 720);
    ~Drawing();
    /// What was moved from can only be assigned to or destroyed.
    Drawing(Drawing&& other) noexcept;
    Drawing& operator=(Drawing&& other) noexcept;

    /// A built-in look by name, a look file, a PNG that Inkpass saved, or "none". Parameters start afresh.
    void setLook(const std::string& look);
    /// As `--set` does: setParameter("posterize.steps", "8"). `inkpass list` prints them all.
    void setParameter(const std::string& name, const std::string& value);

    /// As `--hide` and `--show` do: objects or parts by name, `*` standing for any text. The camera and the light stay,
    /// where the command line would stage a bare model on what is left. `inkpass info` prints the names.
    void setHidden(const std::string& name, bool hidden = true);
    /// As `--material` does: setMaterial("Cape", "color", "#2244aa").
    void setMaterial(const std::string& name, const std::string& key, const std::string& value);

    /// As `--motion` does: gives the humanoids the clips of a file, and plays the last. The camera stays.
    /// Clips, poses and morphs are parameters: setParameter("Knight.pose", "wave").
    void addMotion(const std::filesystem::path& file);

    /// One of the scene's cameras.
    void setCamera(const std::string& name);
    /// In the file's own coordinates. The angle of view is the vertical one, in degrees.
    void setCamera(const Point& eye, const Point& target, double fov = 40);
    /// As `--from` does: "front", "back", "left", "right", "top" or "three-quarter". The light stays.
    void viewFrom(const std::string& side);
    void setTime(double seconds);

    /// Keeps the height of the view.
    void setSize(int width, int height);
    /// Anti-aliasing: the picture is the mean of this many frames, from 1 to 1024. It starts at 8.
    void setSamples(int samples);

    /// Width times height pixels, top row first, each of four bytes: sRGB red, green and blue, and straight alpha.
    /// If the driver runs out of memory or is reset, it throws, and can be called again.
    [[nodiscard]] std::vector<std::uint8_t> render();
    /// Renders to a .png, .jpg, .webp, .exr or .pfm file, which appears whole or not at all.
    void save(const std::filesystem::path& file);

    /// What was wrong with the scene's files and was worked around, such as a missing texture; and after
    /// drawing, what the look needs that other drivers may lack.
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace inkpass

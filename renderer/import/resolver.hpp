#pragma once

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "import/import.hpp"
#include "io/file_source.hpp"

namespace inkpass {

using SharedImage = std::shared_ptr<const Image>;

/// Finds and reads the files that a model names, however its author's machine spelled them.
class Resolver {
public:
    Resolver(Path model, Warnings& warnings, ImageCache& cache, FileSource& source);

    /// The file that `from` means by `name`. Warns if the match is a guess.
    std::optional<Path> find(std::string_view name, const Location& from);

    [[nodiscard]] bool isFile(const Path& path) const { return source_.isFile(path); }
    [[nodiscard]] std::string_view whyHidden(std::string_view name) const { return source_.whyHidden(name); }

    /// The contents of a file that find() gave, which is then one of files().
    std::string read(const Path& path, uint64_t maxBytes);

    /// From now on every image is null, and none is read.
    void skipImages() { skipsImages_ = true; }
    /// Null, after a warning, if the image is missing or unreadable. A name of UDIM tiles gives the first of them.
    SharedImage image(std::string_view name, const Location& from);
    SharedImage embeddedImage(std::string_view bytes, std::string_view name, const Location& from);

    /// `color`, which may be null for white, with the alpha of `opacityMap`, or its brightness if it has none.
    /// The same image for both comes back as it is, or as null if it is opaque. Each pair is worked out once.
    SharedImage withOpacityMap(const SharedImage& color, const SharedImage& opacityMap);

    /// What `combine` makes of two images, one of which may be null. Each pair is worked out once.
    using Combine = Image (*)(const Image* first, const Image* second);
    SharedImage combined(Combine combine, const SharedImage& first, const SharedImage& second);

    /// The image for a map of data, not of colour: one that came from floats has their values again.
    SharedImage asData(const SharedImage& image);

    struct TileSet {
        std::string name;                       ///< as the model has it
        std::function<SharedImage(int)> image;  ///< of a tile; null if there is none
    };
    /// The UDIM tiles that an image from this resolver may stand for; null for most.
    [[nodiscard]] const TileSet* tilesOf(const SharedImage& image) const;

    /// Counts an image that a reader made against the model's limit.
    SharedImage keep(Image image);

    /// The contents of the file that a large image came from, once; empty for any other.
    std::string takeFileOf(const SharedImage& image) { return std::move(largeFiles_[image]); }

    /// The name, as image() takes it from the model, of the image in its archive that is called after a material and
    /// "BaseColor", "albedo" or "diffuse".
    std::optional<std::string> colorMapNamedAfter(std::string_view material);

    /// All that were read, the model's own first.
    [[nodiscard]] const std::vector<Path>& files() const { return files_; }

private:
    struct Listing {
        std::multimap<std::string, Path> byName;  // in lower case
        std::map<std::string, std::set<Path>> byAsciiKey;

        void add(const std::string& name, const Path& path);
    };
    const Listing& listing(const Path& folder);
    const Listing& wholeListing();
    std::optional<Path> follow(Path folder, const std::vector<std::string_view>& steps);
    std::optional<Path> findSpelled(const std::string& name, const std::vector<Path>& folders);
    std::optional<Path> findAnywhere(const std::string& name);
    std::optional<Path> guess(const std::string& name, const std::vector<Path>& folders);
    std::vector<Path> foldersNear(const Path& referrer);
    SharedImage singleImage(std::string_view name, const Location& from);

    Warnings& warnings_;
    ImageCache& cache_;
    FileSource& source_;
    std::vector<Path> files_;
    std::set<Path> read_;  // the same, to look up
    std::optional<Listing> wholeListing_;
    std::unordered_map<size_t, const Path*> byTail_;  // the nearest file whose path ends so, by the hash of that end
    std::optional<std::map<std::string, Path>> colorMaps_;  // by the material that each is called after
    std::map<Path, Listing> listings_;
    std::map<Path, SharedImage> images_;
    std::map<std::array<SharedImage, 2>, SharedImage> withOpacityMaps_;
    std::map<Combine, std::map<std::array<SharedImage, 2>, SharedImage>> combined_;
    std::map<std::array<std::string, 2>, SharedImage> firstTiles_;  // by the naming file and the name
    std::map<SharedImage, TileSet> tileSets_;
    std::set<SharedImage> linearLight_;
    std::map<SharedImage, std::string> largeFiles_;
    uint64_t pixels_ = 0;
    bool skipsImages_ = false;
};

bool isImageName(const Path& name);

}  // namespace inkpass

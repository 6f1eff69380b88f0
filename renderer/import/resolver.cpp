#include "import/resolver.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "import/limits.hpp"

namespace inkpass {
namespace {

/// Without quotes or a scheme, and with forward slashes.
std::string plainSpelling(std::string_view name) {
    name = trim(name);
    if (name.size() > 1 && (name.front() == '"' || name.front() == '\'') && name.back() == name.front()) {
        name = name.substr(1, name.size() - 2);
    }
    if (name.starts_with("file://")) name.remove_prefix(7);
    std::string plain;
    for (size_t i = 0; i < name.size(); ++i) {
        if (!name.substr(i).starts_with("\\ ")) plain += name[i] == '\\' ? '/' : name[i];
    }
    return plain;
}

/// What is left of a name in any code page or Unicode form: each run of other than ASCII becomes one star.
/// Underscores count as spaces, which some exporters replace.
std::string asciiKey(std::string_view name) {
    std::string key;
    for (const char letter : lowerCase(name)) {
        const auto byte = static_cast<uint8_t>(letter);
        const bool combiningAccent = byte == 0xcc;
        if (combiningAccent && !key.empty() && key.back() != '*') key.pop_back();
        if (byte < 0x80) key += letter == '_' ? ' ' : letter;
        if (byte >= 0x80 && !key.ends_with('*')) key += '*';
    }
    return key;
}

/// The hash of each end of a path that begins with a slash, the longest first.
std::vector<size_t> tailsOf(std::string_view path) {
    std::vector<size_t> tails;
    for (size_t at = path.find('/'); at != std::string_view::npos; at = path.find('/', at + 1))
        tails.push_back(std::hash<std::string_view>()(path.substr(at)));
    return tails;
}

bool hasAlpha(const Image& image) {
    return std::ranges::any_of(image.pixels, [](Rgba8 pixel) { return pixel.a < 255; });
}

Image mergeOpacityMap(const Image* color, const Image* opacityMap) {
    // A flat colour image must not cost a detailed opacity map its shape.
    const ivec2 size =
        color != nullptr && color->pixels.size() >= opacityMap->pixels.size() ? color->size : opacityMap->size;
    const auto fitted = [&](const Image& image) { return image.size == size ? image : resizeImage(image, size); };
    Image merged = color != nullptr ? fitted(*color) : Image(size, Rgba8(255));
    const Image opacity = fitted(*opacityMap);
    const bool byAlpha = hasAlpha(*opacityMap);
    for (size_t i = 0; i < merged.pixels.size(); ++i) {
        const Rgba8 pixel = opacity.pixels[i];
        merged.pixels[i].a = byAlpha ? pixel.a : static_cast<uint8_t>((pixel.r + pixel.g + pixel.b) / 3);
    }
    return merged;
}

}  // namespace

bool isImageName(const Path& name) {
    constexpr std::array kExtensions = {".png", ".jpg", ".jpeg", ".webp", ".tga", ".bmp", ".gif",
                                        ".psd", ".tif", ".tiff", ".dds",  ".exr", ".ktx2"};
    return std::ranges::find(kExtensions, extensionOf(name)) != kExtensions.end();
}

Resolver::Resolver(Path model, Warnings& warnings, ImageCache& cache, FileSource& source)
    : warnings_(warnings), cache_(cache), source_(source), files_{model}, read_{std::move(model)} {}

void Resolver::Listing::add(const std::string& name, const Path& path) {
    byName.emplace(lowerCase(name), path);
    byAsciiKey[asciiKey(name)].insert(path);
}

const Resolver::Listing& Resolver::listing(const Path& folder) {
    const auto [known, added] = listings_.try_emplace(folder);
    if (!added) return known->second;
    std::vector<Path> names = source_.namesIn(folder);
    std::ranges::sort(names);
    for (const Path& name : names) known->second.add(decodeText(name.string()), folder / name);
    return known->second;
}

/// The source's index as if it were one folder. Of files with one name, the nearest to the model comes first.
const Resolver::Listing& Resolver::wholeListing() {
    if (wholeListing_) return *wholeListing_;
    const Path& model = files_.front();
    std::multimap<ptrdiff_t, FileSource::NamedFile, std::greater<>> bySharedFolders;
    for (FileSource::NamedFile& file : source_.index()) {
        const auto parting = std::mismatch(model.begin(), model.end(), file.path.begin(), file.path.end()).first;
        bySharedFolders.emplace(std::distance(model.begin(), parting), std::move(file));
    }
    Listing& whole = wholeListing_.emplace();
    for (const auto& [shared, file] : bySharedFolders) whole.add(file.name, file.path);
    for (const auto& [name, path] : whole.byName) {
        if (name != lowerCase(path.filename().string())) continue;  // its name in another code page
        for (const size_t tail : tailsOf(lowerCase(path.generic_string()))) byTail_.try_emplace(tail, &path);
    }
    return whole;
}

std::optional<Path> Resolver::follow(Path folder, const std::vector<std::string_view>& steps) {
    for (const std::string_view step : steps) {
        if (source_.isFolder(folder / step) || isFile(folder / step)) {
            folder /= step;
            continue;
        }
        const auto& entries = listing(folder).byName;
        const std::string key = lowerCase(decodeText(std::string(step)));
        if (!entries.contains(key)) return {};
        folder = entries.lower_bound(key)->second;
    }
    return isFile(folder) ? std::optional(folder) : std::nullopt;
}

std::vector<Path> Resolver::foldersNear(const Path& referrer) {
    const Path home = files_.front().parent_path();
    std::vector<Path> folders = {referrer.parent_path(), home};
    const std::string unpacked = lowerCase(files_.front().stem().string()) + ".fbm";
    for (const Path& parent : {home, home / ".."}) {
        for (const char* name : {unpacked.c_str(), "textures", "texture", "tex", "maps", "images", "materials"}) {
            const auto& entries = listing(parent).byName;
            if (entries.contains(name)) folders.push_back(entries.lower_bound(name)->second);
        }
    }
    return folders;
}

/// Tries the whole path from each folder, then ever shorter tails of it.
std::optional<Path> Resolver::findSpelled(const std::string& name, const std::vector<Path>& folders) {
    constexpr size_t kMostSteps = 32;
    if (name.starts_with('/') && isFile(name)) return name;
    std::vector<std::string_view> steps = split(name, '/');
    std::erase_if(steps, [](std::string_view step) { return step.empty() || step == "."; });
    if (steps.size() > kMostSteps) steps.erase(steps.begin(), steps.end() - kMostSteps);
    for (; !steps.empty(); steps.erase(steps.begin())) {
        for (const Path& folder : folders) {
            if (auto found = follow(folder, steps)) return found;
        }
    }
    return {};
}

/// Of the files with that name, the one whose folders end most like those named, and then the nearest.
std::optional<Path> Resolver::findAnywhere(const std::string& name) {
    const std::string wanted = lowerCase(name);
    const std::string file = Path(wanted).filename().string();
    const auto& entries = wholeListing().byName;
    if (!entries.contains(file)) return {};
    for (const size_t tail : tailsOf(wanted)) {
        if (const auto found = byTail_.find(tail); found != byTail_.end()) return *found->second;
    }
    return entries.lower_bound(file)->second;
}

/// The only file of a folder with a like name, or else the same image in another format.
std::optional<Path> Resolver::guess(const std::string& name, const std::vector<Path>& folders) {
    const Path wanted = lowerCase(Path(name).filename().string());
    std::vector<std::string> names = {wanted.string()};
    for (const char* extension : {".png", ".jpg", ".jpeg", ".webp", ".tga", ".bmp", ".tif", ".tiff", ".exr"}) {
        if (!isImageName(wanted)) break;
        // Model sites convert "a.tga" to "a.png" or to "a.tga.png".
        for (const Path& stem : {wanted.stem(), wanted}) names.push_back(stem.string() + extension);
    }
    std::vector<const Listing*> listings;
    for (const Path& folder : folders) listings.push_back(&listing(folder));
    listings.push_back(&wholeListing());
    for (const Listing* entries : listings) {
        for (const std::string& other : names) {
            const auto same = entries->byName.lower_bound(other);
            if (same != entries->byName.end() && same->first == other && isFile(same->second)) return same->second;
            const auto alike = entries->byAsciiKey.find(asciiKey(other));
            if (alike != entries->byAsciiKey.end() && alike->second.size() == 1 && isFile(*alike->second.begin()))
                return *alike->second.begin();
        }
    }
    return {};
}

std::optional<Path> Resolver::find(std::string_view name, const Location& from) {
    constexpr size_t kLongestPath = 4096;
    if (name.size() > kLongestPath || name.find('\0') != std::string_view::npos) return {};
    if (Path exact = Path(from.file).parent_path() / name; isFile(exact)) return exact;
    const std::vector<Path> folders = foldersNear(from.file);
    const std::string plain = plainSpelling(name);
    const std::string decoded = plainSpelling(decodeText(percentDecoded(name)));
    if (auto found = findSpelled(plain, folders)) return found;
    if (auto found = findSpelled(decoded, folders)) return found;
    if (auto found = findAnywhere(plain)) return found;
    if (auto found = findAnywhere(decoded)) return found;
    auto guessed = guess(decoded, folders);
    if (guessed) {
        warnings_.add(from, "cannot find '{}'; using '{}'", name, guessed->filename().string());
    }
    return guessed;
}

std::string Resolver::read(const Path& path, uint64_t maxBytes) {
    std::string bytes = source_.read(path, maxBytes);
    if (read_.insert(path).second) files_.push_back(path);
    return bytes;
}

SharedImage Resolver::singleImage(std::string_view name, const Location& from) {
    if (skipsImages_) return nullptr;
    const std::optional<Path> path = find(name, from);
    if (!path) {
        warnings_.add(from, "cannot find the image '{}'{}; using a plain color", name, whyHidden(name));
        return nullptr;
    }
    const auto [known, added] = images_.try_emplace(*path);
    if (!added) return known->second;
    std::string bytes;
    try {
        bytes = read(*path, kMaxImageBytes);
    } catch (const Error& error) {
        warnings_.add(from, "{}; using a plain color", error.what());
        return nullptr;
    }
    return known->second = embeddedImage(bytes, name, from);
}

SharedImage Resolver::embeddedImage(std::string_view bytes, std::string_view name, const Location& from) {
    if (skipsImages_) return nullptr;
    std::weak_ptr<const Image>& cached = cache_[std::hash<std::string_view>()(bytes)];
    SharedImage shared = cached.lock();
    if (!shared) {
        Image decoded;
        try {
            decoded = decodeImage(bytes, {std::string(name)});
        } catch (const Error& error) {
            warnings_.add(from, "{}; using a plain color", error.what());
            return nullptr;
        }
        cached = shared = keep(std::move(decoded));
    }
    constexpr size_t kLargeFrom = size_t{2048} * 2048;
    if (shared->pixels.size() >= kLargeFrom) largeFiles_.try_emplace(shared, bytes);
    if (holdsLinearLight(bytes)) linearLight_.insert(shared);
    return shared;
}

SharedImage Resolver::withOpacityMap(const SharedImage& color, const SharedImage& opacityMap) {
    const auto [known, added] = withOpacityMaps_.try_emplace({color, opacityMap});
    if (!added) return known->second;
    if (color == opacityMap) return known->second = hasAlpha(*opacityMap) ? opacityMap : nullptr;
    return known->second = combined(mergeOpacityMap, color, opacityMap);
}

SharedImage Resolver::keep(Image image) {
    pixels_ += image.pixels.size();
    checkLimit(pixels_, kMaxModelPixels, "pixels in its images", {files_.front().string()});
    return std::make_shared<const Image>(std::move(image));
}

}  // namespace inkpass

#include "import/import.hpp"

#include <algorithm>
#include <array>

#include "core/text.hpp"
#include "import/blender.hpp"
#include "import/guesses.hpp"
#include "import/limits.hpp"
#include "import/udim.hpp"
#include "io/archive.hpp"

namespace inkpass {
namespace {

struct Format {
    std::string_view extension;
    Model (*read)(std::string bytes, const ImportJob& job);
};

/// Those that carry the most come first, which is how one is chosen from an archive.
constexpr std::array kFormats = {Format{".vrm", readGltf}, Format{".glb", readGltf},    Format{".gltf", readGltf},
                                 Format{".fbx", readFbx},  Format{".dae", readCollada}, Format{".vox", readVox},
                                 Format{".obj", readObj},  Format{".3mf", read3mf},     Format{".ply", readPly},
                                 Format{".stl", readStl},  Format{".3ds", read3ds}};

constexpr std::array kMotionFormats = {Format{".bvh", readBvh},   Format{".dae", readCollada},
                                       Format{".fbx", readFbx},   Format{".glb", readGltf},
                                       Format{".gltf", readGltf}, Format{".vrma", readGltf}};

constexpr std::string_view kZip = ".zip";

std::vector<std::string> formatExtensions() {
    std::vector<std::string> extensions;
    for (const Format& format : kFormats) extensions.emplace_back(format.extension);
    return extensions;
}

bool needsBlender(const Path& file) {
    return std::ranges::count(kBlenderExtensions, extensionOf(file)) > 0;
}

/// Refuses what is often saved under a model's name by mistake.
void checkIsModel(std::string_view bytes, const Location& where) {
    const std::string start = lowerCase(trim(bytes.substr(0, 256)));
    if (trim(bytes).empty()) fail(where, "is empty");
    if (start.starts_with("version https://git-lfs")) fail(where, "{}", kLfsPointer);
    if (start.starts_with("<!doctype html") || start.starts_with("<html")) {
        fail(where, "is a web page, not a model; download the raw file instead");
    }
    if (needsBlender(where.file)) return;  // whose own files may be compressed either way
    const bool zipped = extensionOf(where.file) == kZip || extensionOf(where.file) == ".3mf";
    if ((bytes.starts_with("PK\x03\x04") && !zipped) || bytes.starts_with("\x1f\x8b\x08"))
        fail(where, "is an archive; unpack it first");
}

/// `archive` is the one that the file is in, if any.
Model readModel(std::string bytes, const ImportJob& job, const Archive* archive = nullptr) {
    const Format& format = *std::ranges::find(
        kFormats, needsBlender(job.where.file) ? ".glb" : extensionOf(job.where.file), &Format::extension);
    Model model = format.read(std::move(bytes), job.part(0.05F, 0.9F));
    if (archive != nullptr) linkMapsByName(*archive, model, job);
    finishModel(model, job.part(0.9F, 1));
    const ImportJob last = job.part(1, 1);
    splitByTile(model, last);
    // The other formats say how a map is filtered and what its alpha is for. PLY has no transparency.
    const bool vague =
        format.read == readObj || format.read == readFbx || format.read == readCollada || format.read == read3ds;
    if (vague) dropMaskColors(model, last);
    if (vague) guessCutOuts(model, last);
    if (vague || format.read == readPly) guessPixelArt(model, last);
    classifyBlends(model, last.progress);
    keepLargeMapsOnce(model, last);
    return model;
}

/// The model inside sees the archive's files and no others.
Model readArchivedModel(std::string bytes, const ImportJob& job, ImageCache& cache) {
    Archive archive(std::move(bytes), job.where.file);
    archive.openInnerArchives(job.warnings, job.progress.part(0, 0));
    const std::vector<Path> chosen = chooseModels(archive, formatExtensions(), job);
    if (chosen.size() > 1) {
        Model kit = readKit(archive, chosen, job.part(0.05F, 0.9F));
        finishModel(kit, job.part(0.9F, 1));
        return kit;
    }
    const Path& path = chosen.front();
    const Location where{path.string()};
    std::string unpacked = archive.read(path, kMaxModelBytes);
    checkIsModel(unpacked, where);
    Resolver resolver(path, job.warnings, cache, archive);
    return readModel(std::move(unpacked),
                     {where, job.warnings, job.guesses, resolver, job.progress, job.without, job.skipped}, &archive);
}

}  // namespace

std::string quoteSome(std::vector<std::string> names) {
    constexpr size_t kMostNamed = 4;
    const std::string rest = names.size() > kMostNamed ? fmt::format(" and {} more", names.size() - kMostNamed) : "";
    names.resize(std::min(names.size(), kMostNamed));
    return fmt::format("'{}'{}", join(names, "', '"), rest);
}

std::vector<std::string> modelExtensions() {
    std::vector<std::string> extensions = formatExtensions();
    extensions.emplace_back(kZip);
    extensions.insert(extensions.end(), kBlenderExtensions.begin(), kBlenderExtensions.end());
    std::ranges::sort(extensions);
    return extensions;
}

std::vector<std::string> motionExtensions() {
    std::vector<std::string> extensions;
    for (const Format& format : kMotionFormats) extensions.emplace_back(format.extension);
    return extensions;
}

void rereadModel(FileSource& source, const Model& model, std::string_view extension,
                 const std::function<void(std::string bytes, const ImportJob&)>& read) {
    const Path& path = model.files.front();
    Warnings said;  // when the model was read
    ImageCache images;
    Resolver resolver(path, said, images, source);
    ImportRules skipped;
    const ImportJob job{{path.string()}, said, said, resolver, {}, model.without, skipped};
    if (extensionOf(path) == extension) read(source.read(path, kMaxModelBytes), job);
    if (extensionOf(path) != kZip) return;
    Archive archive(source.read(path, kMaxModelBytes), path);
    archive.openInnerArchives(said, {});
    const std::vector<Path> chosen = chooseModels(archive, formatExtensions(), job);
    if (chosen.size() == 1 && extensionOf(chosen[0]) == extension) read(archive.read(chosen[0], kMaxModelBytes), job);
}

Model importModel(const Path& path, Warnings& warnings, const Progress& progress, ImageCache* cache) {
    Disk disk = Disk::withSharesOf({path});
    ImageCache ownCache;
    return importModel(disk, path, warnings, progress, cache != nullptr ? *cache : ownCache);
}

Model importModel(FileSource& source, const Path& path, Warnings& warnings, const Progress& progress, ImageCache& cache,
                  const ImportRules& without) {
    const Location where{path.string()};
    if (const auto known = modelExtensions(); !std::ranges::binary_search(known, extensionOf(path))) {
        if (std::ranges::count(motionExtensions(), extensionOf(path)) > 0 && source.isFile(path))
            throw HoldsOnlyMotion(where);
        fail(where, "is not a kind of model that can be read; use {}", join(known));
    }
    try {
        progress.report(0);
        std::string bytes = source.read(path, kMaxModelBytes);
        checkIsModel(bytes, where);
        const uint32_t fingerprint = checksum(bytes);

        Resolver resolver(path, warnings, cache, source);
        Warnings guesses;
        ImportRules skipped;
        const ImportJob job{where, warnings, guesses, resolver, progress, without, skipped};
        ConvertedModel converted;
        if (needsBlender(path)) {
            if (!source.mayRunPrograms())
                fail(where, "needs Blender, which is never run on an untrusted file; export a .glb");
            if (!isFile(path)) fail(where, "needs Blender, which cannot look into an archive; unpack it first");
            converted = convertWithBlender(job.part(0, 0.7F));
            bytes = std::move(converted.glb);
        }
        Model model = extensionOf(path) == kZip
                          ? readArchivedModel(std::move(bytes), job, cache)
                          : readModel(std::move(bytes), job.part(needsBlender(path) ? 0.7F : 0, 1));
        model.guesses = guesses.lines();
        model.without = std::move(skipped);
        model.files = resolver.files();
        std::ranges::copy(converted.files, std::back_inserter(model.files));
        model.checksum = fingerprint;
        progress.report(1);
        return model;
    } catch (const std::bad_alloc&) {
        fail(where, "needs more memory than there is");
    }
}

Model importMotion(FileSource& source, const Path& path, Warnings& warnings, const Progress& progress) {
    const Location where{path.string()};
    const auto* format = std::ranges::find(kMotionFormats, extensionOf(path), &Format::extension);
    if (format == kMotionFormats.end())
        fail(where, "is not a kind of motion that can be read; use {}", join(motionExtensions()));
    try {
        std::string bytes = source.read(path, kMaxModelBytes);
        checkIsModel(bytes, where);
        const uint32_t fingerprint = checksum(bytes);
        Warnings ofMeshes;  // which are not drawn
        ImageCache images;
        Resolver resolver(path, ofMeshes, images, source);
        resolver.skipImages();
        const ImportRules without;
        ImportRules skipped;
        Model model = format->read(std::move(bytes), {where, ofMeshes, ofMeshes, resolver, progress, without, skipped});
        finishMotion(model, {where, warnings, ofMeshes, resolver, progress, without, skipped});
        model.files = resolver.files();
        model.checksum = fingerprint;
        return model;
    } catch (const std::bad_alloc&) {
        fail(where, "needs more memory than there is");
    }
}

}  // namespace inkpass

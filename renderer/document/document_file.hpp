#pragma once

// Opening anything that can be a SCENE or a LOOK, and writing documents as scene files. A file of an older format is
// migrated here, as it is read, and no other code meets one.

#include <map>

#include "core/progress.hpp"
#include "document/document.hpp"
#include "import/import.hpp"
#include "look/look_file.hpp"

namespace inkpass {

/// Imports each file once, however many objects place it.
class ModelStore {
public:
    std::shared_ptr<const Model> load(FileSource& source, const Path& file, Warnings& warnings,
                                      const Progress& progress = {}, const ImportRules& without = {});
    std::shared_ptr<const MotionFile> loadMotion(FileSource& source, const Path& file, Warnings& warnings,
                                                 const Progress& progress = {});

private:
    std::map<Path, std::shared_ptr<const MotionFile>> motions_;
    std::map<std::pair<Path, ImportRules>, std::shared_ptr<const Model>> models_;
    ImageCache images_;
};

struct OpenOptions {
    std::optional<UpAxis> up;  ///< of a model file; by default its format's
    float aspect = 16.0F / 9;  ///< for framing a scene that has no camera
    bool guessUp = true;       ///< if `up` is not given and the format does not say
    bool staged = true;        ///< false leaves the staging of a bare model to the caller
    bool recovered = false;    ///< the viewer's own copy of unsaved work, which may name files anywhere
    ImportRules without;       ///< for a model file
    Progress progress;
};

struct Opened {
    enum class Kind { BuiltIn, Model, SceneFile, Screenshot, Pack };

    Document document;
    std::optional<Shot> shot;  ///< how a screenshot was taken
    Kind kind = Kind::BuiltIn;
    Path file;
    UpAxis up = UpAxis::Y;  ///< of the file's own coordinates
    Warnings warnings;
    std::vector<std::string> guesses;  ///< beyond those of its models
    std::vector<Look> spareLooks;      ///< that were being worked on beside the document's
    bool paused = false;               ///< the viewer is to stay at the document's time
    bool followed = false;  ///< its camera frames a travelling figure at one moment, so a film must keep pace
    int format = 0;         ///< of a scene file, as it lies on disk
};

/// The built-in scenes, the default first.
std::vector<std::string> sceneNames(const DataFolders& data);

/// Opens a built-in scene by name, a model, a scene file, a pack, or a PNG that carries a document.
Opened openDocument(const std::string& source, Library& library, ModelStore& models, const OpenOptions& options = {});

/// Reads the text of a scene file. Paths are relative to `file`, and errors name it.
Opened parseDocument(std::string_view text, const Path& file, Library& library, ModelStore& models,
                     const OpenOptions& options = {});

/// The text of the document that a PNG carries. Throws Error if it has none.
std::string recipeOf(Disk& disk, const Path& file);

/// A scene has objects. A file that cannot be read is left for the scene reader to explain.
bool isLookFile(const Path& file);

/// Reads the text of a look file. Paths are relative to `file`, and errors name it.
Look parseLook(std::string_view text, const Path& file, Library& library);
Look readLookFile(const Path& file, Library& library);
/// Reads a look that was written in `format` as a table of some other file, which lies in `folder`.
Look readLookTable(TomlValue table, int format, Library& library, const Path& folder);

/// "none", a look that the library knows, a look file, or a pass's file. Errors about the name itself point to `where`.
Look findLook(const std::string& name, Library& library, const Path& folder = {}, const Location& where = {});

/// Like findLook(), but also takes the look out of a screenshot or a packed scene, without loading its models.
Look openLook(const std::string& source, Library& library, const Location& where = {});

/// What a scene file holds beside its document.
struct Extras {
    std::vector<Look> spareLooks;
    bool paused = false;
    PassSources sources = PassSources::Linked;
};

/// A scene file that holds the whole document. With `shot` it is a screenshot's recipe, which also records how it
/// was taken, the user's passes and images in place of their paths, and a checksum of each model.
std::string writeDocument(const Document& document, const PathStyle& paths, const std::optional<Shot>& shot = {},
                          const Extras& extras = {});

void saveDocument(const Document& document, const Path& file, const DataFolders& data,
                  const std::vector<Look>& spareLooks = {}, bool paused = false);

/// The files outside the program's own that the document was made from: models, their images, motions and passes.
std::vector<Path> sourceFiles(const Document& document, const DataFolders& data);

}  // namespace inkpass

#pragma once

#include <map>

#include "core/data_folders.hpp"
#include "look/look.hpp"

namespace inkpass {

/// Finds passes and looks by name: the built-in ones, then the user's own.
class Library {
public:
    explicit Library(DataFolders data) : data_(std::move(data)) {}

    [[nodiscard]] const DataFolders& data() const { return data_; }
    [[nodiscard]] std::vector<std::string> passNames() const;
    /// The built-in looks in the order that they are shown, then the user's.
    [[nodiscard]] std::vector<std::string> lookNames() const;

    /// The pass that a `use` key means, in a file that lies in `folder`.
    std::shared_ptr<const Pass> pass(const std::string& name, const Path& folder = {}, const Location& where = {});
    /// The file of a look; empty if there is none of that name.
    [[nodiscard]] Path lookFile(const std::string& name) const;

    /// A pass with its default values. `given` supplies images, by parameter, in place of the declared ones.
    Entry entry(const std::shared_ptr<const Pass>& pass, const std::vector<Value>& given = {});
    /// The look without passes.
    Look plainLook();
    /// The look `none`: no passes, but all that a material says about its surface.
    Look noLook();

    /// Reads the file each time, but decodes it only if it changed.
    std::shared_ptr<const ImageFile> image(const Path& path);

private:
    std::shared_ptr<const Pass> builtIn(const Path& file);

    DataFolders data_;
    std::map<Path, std::shared_ptr<const Pass>> builtIn_;
    std::map<Path, std::shared_ptr<const ImageFile>> images_;
};

/// Like parsePass(), for a source that must have an `effect`.
Pass parseEffect(const std::string& source, std::string name, std::string label);

std::shared_ptr<const Pass> readPass(const Path& file);

}  // namespace inkpass

#pragma once

#include "frame/renderer.hpp"

namespace inkpass {

struct CaptureOptions {
    bool recipe = true;  ///< a PNG carries its document
    Progress progress;
};

/// The picture that the renderer has drawn of `document`, as the bytes of a file in the format that `file` names.
std::string encodeDrawn(Renderer& renderer, const Document& document, const Shot& shot, const Path& file,
                        const DataFolders& data, bool recipe);

/// The name of each camera as it can stand in a file's name. No two are alike, even where case does not count.
std::vector<std::string> cameraFileNames(const Scene& scene);

/// Warns of what a picture file of that name would need beside it to be reopened.
void warnOfRecipe(const Document& document, const Path& file, Warnings& warnings);

/// Renders the document and returns the bytes of a picture file in the format that `file` names.
std::string encodeCapture(Renderer& renderer, const Document& document, const Shot& shot, const Path& file,
                          const DataFolders& data, const CaptureOptions& options = {});

/// Renders the document to a file, which appears whole or not at all.
void capture(Renderer& renderer, const Document& document, const Shot& shot, const Path& file, const DataFolders& data,
             const CaptureOptions& options = {});

}  // namespace inkpass

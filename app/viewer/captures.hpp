#pragma once

#include "export/engines/project.hpp"
#include "export/lines/drawing.hpp"
#include "export/sprites/sprite_plan.hpp"
#include "frame/film.hpp"
#include "frame/sheet.hpp"
#include "viewer/job.hpp"
#include "viewer/messages.hpp"
#include "viewer/settings.hpp"
#include "viewer/view_state.hpp"
#include "viewer/work/work.hpp"

namespace inkpass::viewer {

struct CaptureRequest {
    Shot shot;
    std::string extension = ".png";
    bool transparent = false;
    bool recipe = true;
    bool allCameras = false;  ///< each at the size of its frame, if it has one
};

struct Capture {
    Path file;
    std::string look;  ///< its name, if that is known
    gl::Texture thumbnail;
};

/// Pictures, sheets, films and exports made from the window. Each goes to a new file in the folder that the settings
/// name.
class Captures {
public:
    Captures(const Work& work, const ViewState& view, const Settings& settings, const DataFolders& data,
             Pipeline& pipeline, Viewport& viewport, Jobs& jobs, Messages& messages)
        : work_(work),
          view_(view),
          settings_(settings),
          data_(data),
          pipeline_(pipeline),
          viewport_(viewport),
          jobs_(jobs),
          messages_(messages) {}

    /// What the user wants them called; empty for the work's title with a number.
    std::string name;
    /// Where the next one would go. A name that is taken gets a number. Throws Error for one that no file can have.
    [[nodiscard]] Path nextFile(std::string_view extension, const std::string& camera = {}) const;

    /// These start a job, and throw Error if it cannot begin.
    void startPicture(const CaptureRequest& request);
    void startFilm(const CaptureRequest& request, const FilmOptions& options);
    void startSheet(const Grid& grid, const Shot& cell);
    void startLines(const CaptureRequest& request, bool withPicture, lines::LineOptions options);
    void startSprites(const sprites::SpriteOptions& options);
    /// Without an engine, as a web page.
    void startExport(std::optional<exporting::Engine> engine);

    /// Saves a picture of the whole window.
    void saveWindow(const Image& image);

    /// What the engine will show differently, of the export that has just finished. Whoever shows it clears it.
    std::vector<std::string> exportLimits;

    /// The pictures and sheets so far.
    [[nodiscard]] const std::vector<Capture>& taken() const { return taken_; }
    /// Puts a picture among them, unless it is there.
    void list(const Path& file, const std::string& look, const Image& image);

private:
    [[nodiscard]] Path newFile(std::string_view extension, const std::string& camera = {}) const;
    void drawPicture(const CaptureRequest& request, size_t camera);
    [[nodiscard]] Document documentFor(const CaptureRequest& request) const;
    void traceLines(Document document, ivec2 size, lines::LineOptions options, std::optional<Image> picture);
    void noteRecipe(const Path& file, const Document& document);
    void note(const Path& file, const Look& look, const Image& image);

    const Work& work_;
    const ViewState& view_;
    const Settings& settings_;
    const DataFolders& data_;
    Pipeline& pipeline_;
    Viewport& viewport_;
    Jobs& jobs_;
    Messages& messages_;
    std::vector<Capture> taken_;
};

}  // namespace inkpass::viewer

#pragma once

#include <functional>
#include <string>

#include "viewer/settings.hpp"

namespace inkpass::ui {

/// Asks for a file to open or to write. It is our own because no native dialog is at hand on every desktop.
class FileDialog {
public:
    struct Request {
        const char* title = "Open";
        const char* verb = "Open";
        std::vector<std::string> extensions;
        Path start;  ///< a folder, or when saving, a file to suggest
        bool saving = false;
        bool folder = false;  ///< what is chosen is a folder, which need not be there yet
        /// If it throws Error, the dialog shows that and stays open.
        std::function<void(const Path&)> chosen;
    };

    void show(Request request);
    void close() { open_ = false; }
    [[nodiscard]] bool isOpen() const { return open_; }
    void draw(const viewer::Settings& settings);

private:
    struct Item {
        Path path;
        bool folder = false;
    };
    void enter(const Path& folder);
    void drawInside(const viewer::Settings& settings);
    void drawPlaces(const viewer::Settings& settings);
    void drawItems();
    void submit();

    Request request_;
    bool open_ = false;
    bool focusName_ = false;
    Path folder_;
    std::vector<Item> items_;
    std::string name_;
    std::string message_;
    Path confirmed_;  // the user has been told that this would be replaced
};

}  // namespace inkpass::ui

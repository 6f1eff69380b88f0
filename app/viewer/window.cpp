#include "viewer/window.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <glad/gl.h>
#include <imgui.h>

#include <algorithm>
#include <array>

#include "gl/context.hpp"

namespace inkpass::viewer {
namespace {

const vec2 kLeastSize(900, 540);  // that the interface needs, at a scale of 1

std::string lastGlfwError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "no reason given";
}

ivec2 sizeForScreen() {
    ivec2 room(1280, 720);
    vec2 scale(1);
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room.x, &room.y);
        glfwGetMonitorContentScale(monitor, &scale.x, &scale.y);
    }
    return glm::max(glm::min(ivec2(vec2(1440, 860) * scale), room), ivec2(320));
}

}  // namespace

bool startGlfw() {
    forgetDeadWindowManager();
    if (glfwInit() == GLFW_FALSE) return false;
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    return true;
}

Window::Window(ivec2 size) {
    if (!startGlfw())
        fail({}, "the viewer needs a display ({}); without one, use: inkpass render -o picture.png", lastGlfwError());
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, gl::debugRequested() ? GLFW_TRUE : GLFW_FALSE);
    for (const int unused : {GLFW_DEPTH_BITS, GLFW_STENCIL_BITS, GLFW_ALPHA_BITS}) glfwWindowHint(unused, 0);
    for (const int name : {GLFW_X11_CLASS_NAME, GLFW_X11_INSTANCE_NAME}) glfwWindowHintString(name, "inkpass");
    size = size == ivec2(0) ? sizeForScreen() : glm::min(size, 8192);
    for (const int robustness :
         {GLFW_LOSE_CONTEXT_ON_RESET, GLFW_NO_ROBUSTNESS}) {  // not every driver tells of a reset
        glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, robustness);
        if (window_ == nullptr) window_ = glfwCreateWindow(size.x, size.y, "Inkpass", nullptr, nullptr);
    }
    if (window_ == nullptr) {
        const std::string cause = lastGlfwError();
        glfwTerminate();
        fail({}, "OpenGL 4.1 is needed, but the driver does not offer it ({}); update it, or install Mesa", cause);
    }
    glfwMakeContextCurrent(window_);
    gl::load(glfwGetProcAddress);
    glfwSwapInterval(1);
    const ivec2 least = glm::min(ivec2(kLeastSize * scale()), size);
    glfwSetWindowSizeLimits(window_, least.x, least.y, GLFW_DONT_CARE, GLFW_DONT_CARE);

    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui_ImplGlfw_InitForOpenGL(window_, false);
    ImGui_ImplOpenGL3_Init("#version 410 core");
    listen();
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    glfwTerminate();
}

void Window::listen() {
    using Kind = Event::Kind;
    static constexpr auto kPost = [](GLFWwindow* window, Event event) {
        static_cast<Window*>(glfwGetWindowUserPointer(window))->queue_.push_back(std::move(event));
    };
    glfwSetWindowUserPointer(window_, this);
    glfwSetCursorPosCallback(window_, [](GLFWwindow* w, double x, double y) { kPost(w, {Kind::Move, vec2(x, y)}); });
    glfwSetCursorEnterCallback(window_, [](GLFWwindow* w, int entered) {
        const bool dragging = std::ranges::any_of(
            std::array{0, 1, 2}, [w](int button) { return glfwGetMouseButton(w, button) == GLFW_PRESS; });
        if (entered == GLFW_FALSE && !dragging) kPost(w, {Kind::Move, vec2(-1)});
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* w, double x, double y) { kPost(w, {Kind::Scroll, vec2(x, y)}); });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* w, int button, int action, int modifiers) {
        kPost(w, {Kind::Button, {}, button, action, modifiers});
    });
    glfwSetKeyCallback(window_, [](GLFWwindow* w, int key, int scancode, int action, int modifiers) {
        if (key == GLFW_KEY_UNKNOWN) return;
        const char* name = glfwGetKeyName(key, scancode);
        kPost(w, {Kind::Key, {}, key, action, modifiers, name != nullptr && name[1] == 0 ? name[0] : '\0'});
    });
    glfwSetCharCallback(window_, [](GLFWwindow* w, unsigned letter) {
        kPost(w, {Kind::Letter, {}, static_cast<int>(letter)});
    });
    glfwSetDropCallback(window_, [](GLFWwindow* w, int count, const char** paths) {
        kPost(w,
              {.kind = Kind::Drop, .modifiers = isShiftDown() ? GLFW_MOD_SHIFT : 0, .files = {paths, paths + count}});
    });
    glfwSetWindowCloseCallback(window_, [](GLFWwindow* w) { kPost(w, {Kind::Close}); });
    glfwSetWindowRefreshCallback(window_, [](GLFWwindow* w) { kPost(w, {}); });
    glfwSetFramebufferSizeCallback(window_, [](GLFWwindow* w, int, int) { kPost(w, {}); });
    glfwSetWindowIconifyCallback(window_, [](GLFWwindow* w, int) { kPost(w, {}); });
    glfwSetWindowContentScaleCallback(window_, [](GLFWwindow* w, float, float) { kPost(w, {}); });
}

bool Window::wait(double seconds) const {
    if (seconds > 0 && !hasInput()) {
        glfwWaitEventsTimeout(seconds);
    } else {
        glfwPollEvents();
    }
    return hasInput();
}

void Window::tellImGui(const Event& event) {
    switch (event.kind) {
        case Event::Kind::Move: cursor_ = event.amount; break;
        case Event::Kind::Button:
            buttons_ = (buttons_ & ~(1 << event.code)) | (event.action == GLFW_PRESS ? 1 << event.code : 0);
            break;
        case Event::Kind::Scroll: ImGui_ImplGlfw_ScrollCallback(window_, event.amount.x, event.amount.y); break;
        case Event::Kind::Key: ImGui_ImplGlfw_KeyCallback(window_, event.code, 0, event.action, event.modifiers); break;
        case Event::Kind::Letter: ImGui_ImplGlfw_CharCallback(window_, event.code); break;
        default: break;
    }
}

const std::vector<Event>& Window::beginFrame() {
    taken_.clear();
    while (hasInput()) {
        const Event& next = queue_.front();
        const bool edge =
            next.kind == Event::Kind::Button || (next.kind == Event::Kind::Key && next.action != GLFW_REPEAT);
        if (edge && !taken_.empty()) break;  // what the cursor is over must be known before it is clicked
        tellImGui(next);
        taken_.push_back(next);
        queue_.pop_front();
        if (edge) break;
    }
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    // The back end has just read the mouse as it is now; ImGui must see it as it was at these events.
    ImGuiIO& io = ImGui::GetIO();
    io.MousePos = {cursor_.x, cursor_.y};
    for (int button = 0; button < 3; ++button) io.MouseDown[button] = (buttons_ >> button & 1) != 0;
    ImGui::NewFrame();
    return taken_;
}

void Window::bind() const {
    const vec4 backdrop(0.075F, 0.08F, 0.095F, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, framebufferSize().x, framebufferSize().y);
    glClearBufferfv(GL_COLOR, 0, &backdrop.r);
}

void Window::drawInterface() {
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

Image Window::screenshot() const {
    Image image(framebufferSize());
    for (int y = 0; y < image.size.y; ++y)
        glReadPixels(0, y, image.size.x, 1, GL_RGBA, GL_UNSIGNED_BYTE, &image.at(0, image.size.y - 1 - y));
    for (Rgba8& pixel : image.pixels) pixel.a = 255;
    return image;
}

void Window::present() {
    glfwSwapBuffers(window_);
}

void Window::setTitle(const std::string& title) {
    if (title != title_) glfwSetWindowTitle(window_, title.c_str());
    title_ = title;
}

bool Window::minimized() const {
    const ivec2 size = framebufferSize();
    return glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE || size.x == 0 || size.y == 0;
}

ivec2 Window::framebufferSize() const {
    ivec2 size(0);
    glfwGetFramebufferSize(window_, &size.x, &size.y);
    return size;
}

float Window::density() const {
    // Each size is asked of the display, so a resize can come between the two.
    int width = 0;
    int pixels = 0;
    do {
        pixels = framebufferSize().x;
        glfwGetWindowSize(window_, &width, nullptr);
    } while (pixels != framebufferSize().x);
    return width > 0 && pixels > 0 ? std::round(4 * static_cast<float>(pixels) / static_cast<float>(width)) / 4 : 1;
}

float Window::scale() const {
    vec2 scale(1);
    glfwGetWindowContentScale(window_, &scale.x, &scale.y);
    ivec2 size(0);
    glfwGetWindowSize(window_, &size.x, &size.y);
    const vec2 room = glm::floor(4.0F * vec2(size) / kLeastSize) / 4.0F;
    return std::clamp(scale.x / std::max(density(), 1.0F), 0.75F, std::clamp(std::min(room.x, room.y), 1.0F, 4.0F));
}

double Window::now() {
    return glfwGetTime();
}

}  // namespace inkpass::viewer

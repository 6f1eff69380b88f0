#pragma once

// Timing the GPU's work.

#include <algorithm>
#include <chrono>
#include <vector>

#include "frame/renderer.hpp"

namespace inkpass::cli {

/// The milliseconds from an idle GPU to the end of all that `work` asks of it.
template <typename Work>
double timeOf(const Work& work) {
    glFinish();
    const auto start = std::chrono::steady_clock::now();
    work();
    glFinish();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

/// Of all that the window does for a changed document: drawing one sample and encoding it.
inline double timeOfFrame(Renderer& renderer, const Document& document, const Shot& shot) {
    return timeOf([&] {
        renderer.refine(document, shot);
        renderer.picture();
    });
}

/// Repeated measurements of one thing.
class Series {
public:
    void add(double value) { values_.insert(std::ranges::upper_bound(values_, value), value); }
    [[nodiscard]] double median() const {
        return (values_[values_.size() / 2] + values_[(values_.size() - 1) / 2]) / 2;
    }

private:
    std::vector<double> values_;  // in rising order
};

}  // namespace inkpass::cli

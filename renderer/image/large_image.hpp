#pragma once

#include <memory>
#include <mutex>

#include "image/image.hpp"

namespace inkpass {

/// An image that is too large to keep beside its texture. It lets go of its pixels when they are first taken, and after
/// that decodes them anew.
class LargeImage {
public:
    /// `file` is what `decoded` came from.
    LargeImage(std::shared_ptr<const Image> decoded, std::string file)
        : decoded_(std::move(decoded)), file_(std::move(file)) {}

    [[nodiscard]] std::shared_ptr<const Image> take() const {
        const std::scoped_lock lock(mutex_);
        return decoded_ ? std::move(decoded_) : std::make_shared<const Image>(decodeImage(file_, {}));
    }

private:
    mutable std::mutex mutex_;
    mutable std::shared_ptr<const Image> decoded_;
    std::string file_;
};

}  // namespace inkpass

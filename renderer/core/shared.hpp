#pragma once

#include <memory>
#include <utility>

namespace inkpass {

/// A value that is copied only when edited. Copies are free, and so is comparing two that nobody edited,
/// which lets undo keep whole documents and the renderer ask "did this change?" every frame.
template <typename T>
class Shared {
public:
    Shared() : value_(std::make_shared<T>()) {}
    Shared(T value) : value_(std::make_shared<T>(std::move(value))) {}

    const T& operator*() const { return *value_; }
    const T* operator->() const { return value_.get(); }

    /// The reference is good until this object is next copied.
    T& edit() {
        if (value_.use_count() > 1) value_ = std::make_shared<T>(*value_);
        return *value_;
    }

    bool operator==(const Shared& other) const { return value_ == other.value_ || *value_ == *other.value_; }

private:
    std::shared_ptr<T> value_;
};

}  // namespace inkpass

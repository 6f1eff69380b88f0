#pragma once

#include <cstddef>

#include "platform/platform.hpp"

namespace inkpass {

/// reserve() for a list that may run to many megabytes and will be filled.
template <typename List>
void reserveLarge(List& list, size_t count) {
    list.reserve(count);
    preferLargePages(list.data(), count * sizeof(typename List::value_type));
}

/// resize() for such a list.
template <typename List>
void resizeLarge(List& list, size_t count, const typename List::value_type& fill = {}) {
    reserveLarge(list, count);
    list.resize(count, fill);
}

}  // namespace inkpass

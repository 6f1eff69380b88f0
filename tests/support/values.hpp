#pragma once

#include "document/address.hpp"

namespace inkpass::test {

/// Gives one of listValues() another value that it allows. Empty text, such as the name of a mask, becomes "cheek".
void changeValue(Document& document, const Field& value);

}  // namespace inkpass::test

#include "import/import.hpp"

#pragma once

// A 3MF file is a ZIP archive of XML documents and images, which it calls parts.

#include <pugixml.hpp>

#include <optional>

#include "import/3mf/lists.hpp"
#include "io/archive.hpp"

namespace inkpass {

struct XmlPart {
    Location where;
    std::string text;  ///< that `document` points into
    pugi::xml_document document;
    std::vector<ElementList> lists;

    /// The children of `vertices`, `triangles`, a `colorgroup` or a `texture2dgroup`, which `document` lacks. Throws
    /// Error if one of them cannot be read.
    [[nodiscard]] const ElementList& listIn(pugi::xml_node element) const;
    [[nodiscard]] pugi::xml_node root() const { return document.document_element(); }
};

class Package {
public:
    Package(std::string bytes, const Location& where);

    /// The file of a part, whose name may have any letter case, escapes and a leading slash.
    [[nodiscard]] std::optional<Path> find(std::string_view name) const;
    std::string read(const Path& file, uint64_t maxBytes) { return archive_.read(file, maxBytes); }

    /// Throws Error if it is not well-formed.
    std::unique_ptr<XmlPart> readXml(const Path& file, const Progress& progress = {});

    /// The model part that has the build. Throws Error if there is none.
    Path rootModel();

private:
    Archive archive_;
    std::map<std::string, Path> files_;  // by name in lower case
};

/// `document` points into `text` afterwards. `options` are pugixml's.
pugi::xml_parse_result parseInPlace(std::string& text, pugi::xml_document& document, unsigned options = 0);
[[noreturn]] void failAsDamaged(const Location& where, size_t offset, std::string_view cause);

/// Without the prefix of its namespace, which each writer chooses.
std::string_view localName(const char* name);

/// These go by local names.
pugi::xml_node childNamed(pugi::xml_node parent, std::string_view name);
std::vector<pugi::xml_node> childrenNamed(pugi::xml_node parent, std::string_view name);
std::string_view attributeNamed(pugi::xml_node element, std::string_view name);

/// An id or an index; nothing if `text` is not a whole number from 0 up.
std::optional<uint32_t> indexFrom(std::string_view text);

/// Also with a decimal comma, which exporters write by mistake in some languages. Throws Error for other text.
double numberFrom(std::string_view text, const Location& where);

/// A list of them, separated by spaces.
std::vector<double> numbersFrom(std::string_view text, const Location& where);

}  // namespace inkpass

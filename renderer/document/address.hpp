#pragma once

// Every value of a document has an address, OWNER.KEY, where KEY is as in a scene or look file: "ink.width",
// "crate.position", "crate.spin.period", "light.1.color". docs/files.md lists the owners.

#include "document/document.hpp"
#include "look/library.hpp"

namespace inkpass {

/// All that are set or could be. The key of each is its address.
std::vector<Field> listValues(Document document);

/// Nothing if the owner has no such key. Throws Error, pointing to `where`, if there is no such owner.
std::optional<Field> findValue(Document document, std::string_view address, const Location& where);

/// The same, but throws Error for a key too. The result's key is the address in the spelling that lasts, such as
/// "object.crate.position".
Field requireValue(Document document, std::string_view address, const Location& where);

/// Whether the address begins with an owner other than the look's entries.
bool isInScene(const Document& document, std::string_view address);

/// Throws Error, pointing to the value's place, and then the document has not changed.
void setValue(Document& document, std::string_view address, TomlValue value, Library& library);
void setValue(Document& document, std::string_view address, TomlValue value, const ImageNames& images = {});

/// Carries out "ADDRESS=VALUE", as it is typed after --set. A value that had keys loses them.
void applySetting(Document& document, std::string_view setting, Library& library, const Location& where);

/// All that findEntry() knows the look's entries by.
std::vector<std::string> entryNames(const Look& look);

/// The entry that "surface", "paint", an id or a pass's name means. Errors point to `where`.
Entry& findEntry(Look& look, const std::string& typed, const Location& where);

}  // namespace inkpass

#include "import/fbx_writer.hpp"

#include <libdeflate.h>

#include <bit>

#include "core/text.hpp"
#include "import/fixtures.hpp"

namespace inkpass::test {
namespace {

struct FbxTextValue {
    bool floatsAsBits = false;

    std::string operator()(int64_t value) const { return std::to_string(value); }
    std::string operator()(double value) const { return fmt::format("{}", value); }
    std::string operator()(const std::string& text) const { return '"' + text + '"'; }
    std::string operator()(const FbxName& name) const { return (*this)(name.type + "::" + name.name); }
    std::string operator()(const FbxBytes& data) const { return ", " + (*this)(base64Of(data.bytes)); }

    template <typename Number>
    std::string operator()(const std::vector<Number>& numbers) const {
        std::vector<std::string> words;
        words.reserve(numbers.size());
        for (const Number number : numbers) {
            words.push_back(floatsAsBits ? std::to_string(std::bit_cast<int32_t>(static_cast<float>(number)))
                                         : fmt::format("{}", number));
        }
        return fmt::format("*{} {{ a: {} }}", numbers.size(), join(words, ","));
    }
};

std::string fbxWord(size_t value) {
    return bytesOf<uint32_t>({static_cast<uint32_t>(value)});
}

std::string zlibOf(const std::string& bytes) {
    libdeflate_compressor* compressor = libdeflate_alloc_compressor(1);
    std::string packed(libdeflate_zlib_compress_bound(compressor, bytes.size()), '\0');
    packed.resize(libdeflate_zlib_compress(compressor, bytes.data(), bytes.size(), packed.data(), packed.size()));
    libdeflate_free_compressor(compressor);
    return packed;
}

struct FbxBinaryValue {
    bool deflated = false;

    std::string operator()(int64_t value) const { return "L" + bytesOf<int64_t>({value}); }
    std::string operator()(double value) const { return "D" + bytesOf<double>({value}); }
    std::string operator()(const std::string& text) const { return "S" + fbxWord(text.size()) + text; }
    std::string operator()(const FbxName& name) const { return (*this)(name.name + '\0' + '\1' + name.type); }
    std::string operator()(const FbxBytes& data) const { return "R" + fbxWord(data.bytes.size()) + data.bytes; }

    template <typename Number>
    std::string operator()(const std::vector<Number>& numbers) const {
        const char type = (std::is_integral_v<Number> ? "il" : "fd")[sizeof(Number) / 8];
        const std::string bytes = deflated ? zlibOf(bytesOf(numbers)) : bytesOf(numbers);
        return type + fbxWord(numbers.size()) + fbxWord(deflated ? 1 : 0) + fbxWord(bytes.size()) + bytes;
    }
};

void appendFbxText(std::string& file, const FbxRecords& records, size_t depth) {
    for (const FbxRecord& record : records) {
        std::vector<std::string> values;
        values.reserve(record.values.size());
        for (const FbxValue& value : record.values)
            values.push_back(std::visit(FbxTextValue{record.name == "KeyAttrDataFloat"}, value));
        file.append(depth, '\t').append(record.name).append(": ").append(join(values, ","));
        if (!record.children.empty() || values.empty()) {
            appendFbxText(file += " {\n", record.children, depth + 1);
            file.append(depth, '\t').append("}");
        }
        file += '\n';
    }
}

void appendFbxBinary(std::string& file, const FbxRecords& records, bool wide) {
    const auto size = [&](size_t value) { return wide ? bytesOf<uint64_t>({value}) : fbxWord(value); };
    for (const FbxRecord& record : records) {
        const size_t start = file.size();
        std::string values;
        for (const FbxValue& value : record.values) values += std::visit(FbxBinaryValue{wide}, value);
        file += size(0) + size(record.values.size()) + size(values.size());
        file.append(1, static_cast<char>(record.name.size())).append(record.name).append(values);
        if (!record.children.empty()) appendFbxBinary(file, record.children, wide);
        file.replace(start, size(0).size(), size(file.size()));
    }
    file.append(3 * size(0).size() + 1, '\0');
}

}  // namespace

int64_t fbxTicks(double seconds) {
    return std::llround(seconds * 46'186'158'000);
}

FbxRecord fbxLayer(const std::string& element, const std::string& mapping, FbxRecord values, FbxRecord indices) {
    FbxRecord layer{"LayerElement" + element,
                    {0},
                    {{"MappingInformationType", {mapping}},
                     {"ReferenceInformationType", {indices.name.empty() ? "Direct" : "IndexToDirect"}}}};
    layer.children.push_back(std::move(values));
    if (!indices.name.empty()) layer.children.push_back(std::move(indices));
    return layer;
}

FbxRecord fbxProperties(const FbxProperties& properties) {
    FbxRecord list{"Properties70"};
    for (const auto& [name, values] : properties) {
        const char* type = values.size() == 3                                ? "Vector3D"
                           : std::holds_alternative<int64_t>(values.front()) ? "int"
                           : std::holds_alternative<double>(values.front())  ? "double"
                                                                             : "KString";
        const bool isTime = name == "LocalStart" || name == "LocalStop";
        FbxRecord& record = list.children.emplace_back(FbxRecord{"P", {name, isTime ? "KTime" : type, "", ""}});
        record.values.insert(record.values.end(), values.begin(), values.end());
    }
    return list;
}

std::string fbxFile(const FbxRecords& sections, FbxForm form, int version) {
    std::string file;
    if (form == FbxForm::Text) {
        appendFbxText(file = "; FBX project file\n", sections, 0);
    } else {
        file = std::string("Kaydara FBX Binary  \0\x1a\0", 23) + fbxWord(version);
        appendFbxBinary(file, sections, form == FbxForm::WideDeflated);
    }
    return file;
}

int64_t FbxScene::add(const std::string& type, const std::string& name, const std::string& subtype,
                      const FbxProperties& properties, FbxRecords children) {
    const int64_t id = std::ssize(objects_) + 1;
    if (!properties.empty()) children.push_back(fbxProperties(properties));
    if (children.empty()) children.push_back({"Version", {100}});
    objects_.push_back({type, {id, FbxName{type, name}, subtype}, std::move(children)});
    return id;
}

int64_t FbxScene::connect(int64_t source, int64_t destination, const std::string& property) {
    connections_.push_back({"C", {property.empty() ? "OO" : "OP", source, destination}});
    if (!property.empty()) connections_.back().values.emplace_back(property);
    return source;
}

int64_t FbxScene::addModel(const std::string& name, const FbxProperties& properties, int64_t parent) {
    return connect(add("Model", name, "Mesh", properties), parent);
}

int64_t FbxScene::addTriangle(int64_t model, FbxRecords layers) {
    layers.push_back({"Vertices", {Reals{0, 0, 0, 1, 0, 0, 0, 1, 0}}});
    layers.push_back({"PolygonVertexIndex", {Ints{0, 1, ~2}}});
    return connect(add("Geometry", "", "Mesh", {}, std::move(layers)), model);
}

int64_t FbxScene::addClip(const std::string& name, const FbxProperties& properties) {
    const int64_t stack = add("AnimationStack", name, "", properties);
    return connect(add("AnimationLayer", "base", ""), stack);
}

void FbxScene::animate(int64_t layer, int64_t object, const std::string& property, const std::string& component,
                       const std::vector<FbxKey>& keys, FbxRecords more) {
    std::vector<int64_t> times;
    std::vector<float> values, data;
    Ints flags;
    for (const FbxKey& key : keys) {
        times.push_back(fbxTicks(key.seconds));
        values.push_back(key.value);
        flags.push_back(key.flags);
        const auto weights = static_cast<uint32_t>(std::lround(key.leavingWeight * 10'000) |
                                                   std::lround(key.nextArrivingWeight * 10'000) << 16);
        data.insert(data.end(), {key.leavingSlope, key.nextArrivingSlope, std::bit_cast<float>(weights), 0});
    }
    more.insert(more.end(), {{"KeyTime", {times}},
                             {"KeyValueFloat", {values}},
                             {"KeyAttrFlags", {flags}},
                             {"KeyAttrDataFloat", {data}},
                             {"KeyAttrRefCount", {Ints(keys.size(), 1)}}});
    const int64_t node = connect(connect(add("AnimationCurveNode", "", ""), layer), object, property);
    connect(add("AnimationCurve", "", "", {}, std::move(more)), node, "d|" + component);
}

std::string FbxScene::write(FbxForm form) const {
    const int version = form == FbxForm::WideDeflated ? 7500 : 7400;
    return fbxFile({{"FBXHeaderExtension", {}, {{"FBXVersion", {version}}, {"Creator", {creator}}}},
                    {"GlobalSettings", {}, {fbxProperties(settings)}},
                    {"Definitions", {}, definitions},
                    {"Objects", {}, objects_},
                    {"Connections", {}, connections_}},
                   form, version);
}

}  // namespace inkpass::test

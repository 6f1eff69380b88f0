#pragma once

// Writes FBX files for the tests, in each form of the format. It shares no code with the reader.

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "core/math.hpp"

namespace inkpass::test {

enum class FbxForm { Text, Binary, WideDeflated };

/// The name of an object, which the two forms join to its class in different ways.
struct FbxName {
    std::string type;
    std::string name;
};

struct FbxBytes {
    std::string bytes;
};

using Ints = std::vector<int32_t>;
using Reals = std::vector<double>;
using FbxValue = std::variant<int64_t, double, std::string, FbxName, FbxBytes, Ints, std::vector<int64_t>,
                              std::vector<float>, Reals>;

struct FbxRecord {
    std::string name;
    std::vector<FbxValue> values;
    std::vector<FbxRecord> children;
};

using FbxRecords = std::vector<FbxRecord>;

struct FbxProperty {
    FbxProperty(std::string key, const FbxValue& value) : name(std::move(key)), values{value} {}
    FbxProperty(std::string key, double x, double y, double z) : name(std::move(key)), values{x, y, z} {}

    std::string name;
    std::vector<FbxValue> values;
};

using FbxProperties = std::vector<FbxProperty>;

/// The bits of KeyAttrFlags.
enum FbxKeyFlag : int32_t {
    StepKey = 0x2,
    LinearKey = 0x4,
    UserTangentKey = 0x408,
    AutoTangentKey = 0x2108,
    WeightedKey = 0x3000408,
};

struct FbxKey {
    double seconds = 0;
    float value = 0;
    FbxKeyFlag flags = LinearKey;
    float leavingSlope = 0;
    float nextArrivingSlope = 0;
    float leavingWeight = 0;
    float nextArrivingWeight = 0;
};

int64_t fbxTicks(double seconds);

/// A layer element whose values are in the order of `mapping`, or else reached by `indices`.
FbxRecord fbxLayer(const std::string& element, const std::string& mapping, FbxRecord values, FbxRecord indices = {});

/// Objects are known by their ids, and the root is 0. The unit is the metre until `settings` says otherwise.
class FbxScene {
public:
    int64_t add(const std::string& type, const std::string& name, const std::string& subtype,
                const FbxProperties& properties = {}, FbxRecords children = {});

    /// Returns `source`.
    int64_t connect(int64_t source, int64_t destination, const std::string& property = {});

    int64_t addModel(const std::string& name, const FbxProperties& properties = {}, int64_t parent = 0);

    /// Gives a model the triangle (0, 0, 0), (1, 0, 0), (0, 1, 0). Returns the geometry.
    int64_t addTriangle(int64_t model, FbxRecords layers = {});

    /// Returns the one layer of a new stack.
    int64_t addClip(const std::string& name, const FbxProperties& properties = {});

    /// `component` is X, Y or Z, or the name of a property that is one number.
    void animate(int64_t layer, int64_t object, const std::string& property, const std::string& component,
                 const std::vector<FbxKey>& keys, FbxRecords more = {});

    [[nodiscard]] std::string write(FbxForm form) const;

    FbxProperties settings = {{"UnitScaleFactor", 100.0}};
    std::string creator = "Inkpass";
    FbxRecords definitions;

private:
    FbxRecords objects_;
    FbxRecords connections_;
};

FbxRecord fbxProperties(const FbxProperties& properties);

/// The file that holds `sections`.
std::string fbxFile(const FbxRecords& sections, FbxForm form, int version);

}  // namespace inkpass::test

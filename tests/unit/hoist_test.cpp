#include "look/hoist.hpp"

#include <gmock/gmock.h>

namespace inkpass::test {
namespace {

using testing::HasSubstr;
using testing::Not;

ProgramText hoisted(const std::string& fragment, int room = 100) {
    const std::string main = "\nvoid main() { use(tint, n, on, image, list, a, b, c, view); }";
    ProgramText text = hoistUniforms({"uniform mat4 view;\nvoid main() {}\n", fragment + main}, room);
    EXPECT_THAT(text.fragment, testing::EndsWith(main));
    text.fragment.resize(text.fragment.size() - main.size());
    return text;
}

TEST(Hoisting, TurnsUniformsIntoInputsOnTheSameLines) {
    const ProgramText text =
        hoisted("// note\nuniform vec3 tint = vec3(1.0, 0.5, 0.0);  // help\nuniform int n;\nint rest;");
    EXPECT_EQ(text.fragment, "// note\nflat in vec3 tint;\nflat in int n;\nint rest;");
    EXPECT_THAT(text.vertex, HasSubstr("uniform vec3 inkHoisted_tint;\nflat out vec3 tint;\n"));
    EXPECT_THAT(text.vertex, HasSubstr("inkOwnMain();\ntint = inkHoisted_tint;\nn = inkHoisted_n;\n"));
}

TEST(Hoisting, LeavesWhatIsUnusualAlone) {
    for (const char* source :
         {"uniform float unused;", "uniform sampler2D image;", "uniform float list[4];", "uniform float a, b;",
          "uniform float a = 1.0, b = 2.0;", "uniform vec2 a = vec2(1.0), b;", "uniform float a; uniform float b;",
          "uniform float a =\n1.0;", "uniform float a; /* begins\nends */", "/*\nuniform float a;\n*/",
          "#if A\nuniform float a;\n#else\nuniform int a;\n#endif", "uniform mat4 view;"}) {
        EXPECT_EQ(hoisted(source).fragment, source);
        EXPECT_THAT(hoisted(source).vertex, Not(HasSubstr("flat out")));
    }
}

TEST(Hoisting, CarriesABoolAsAnInt) {
    const ProgramText text = hoisted("uniform bool on;");
    EXPECT_EQ(text.fragment, "flat in int inkFlag_on; bool on = inkFlag_on != 0;");
    EXPECT_THAT(text.vertex, HasSubstr("inkFlag_on = inkHoisted_on;"));
}

TEST(Hoisting, StopsAtTheRoomThatTheDriverHas) {
    EXPECT_EQ(hoisted("uniform vec3 a;\nuniform vec3 b;\nuniform float c;", 4).fragment,
              "flat in vec3 a;\nuniform vec3 b;\nflat in float c;");
}

}  // namespace
}  // namespace inkpass::test

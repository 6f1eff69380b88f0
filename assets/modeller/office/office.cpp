#include "office/office.hpp"

#include "kit/person.hpp"
#include "kit/shapes.hpp"

namespace inkpass::modeller::office {

Scene build() {
    Scene scene;
    scene.look = "maze-corp";
    Mesh staff = modelPerson({.head = {.hair = Hair::Quiff, .glasses = true}, .tie = 0xb8402f});
    staff +=
        modelPerson({.head = {.hair = Hair::Bob}, .top = 0xd9a441, .girth = 0.88, .skirt = 0x39445a}).at(0.7, 0, 0);
    staff += modelPerson({.head = {.beard = true}, .top = 0x44546e, .girth = 1.2, .shirt = 0xffffff}).at(-0.7, 0, 0);
    staff += modelPerson({.head = {.hair = Hair::Ponytail}, .top = 0x3f8f8a, .shortSleeves = true}, seated(0.47))
                 .turnedY(-50)
                 .at(1.5, 0, 0);
    staff += modelPerson({.head = {.skin = 0x9c6644, .hair = Hair::Curly}, .top = 0xc8604a, .apron = 0xf0e8d8})
                 .at(-1.4, 0, 0);
    scene.add("staff", staff);
    scene.add("floor", block({-2, -0.1, -1}, {2, 0, 1}, 0x7b8794, 0.01));
    return scene;
}

}  // namespace inkpass::modeller::office

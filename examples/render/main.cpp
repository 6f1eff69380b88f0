#include <exception>
#include <inkpass/inkpass.hpp>
#include <iostream>

int main(int argc, char** argv) {
    if (argc != 4) {
        std::cerr << "Usage: render SCENE LOOK PICTURE, as in: render office toon office.png\n";
        return 2;
    }
    try {
        inkpass::Drawing drawing(argv[1], 640, 360);
        for (const std::string& warning : drawing.warnings()) std::cerr << warning << '\n';
        drawing.setLook(argv[2]);
        drawing.setSamples(2);
        drawing.save(argv[3]);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}

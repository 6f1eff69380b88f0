#pragma once

#include "kit/scene.hpp"

namespace inkpass::modeller::glade {

void buildLand(Scene& scene);
void buildHorizon(Scene& scene);
void buildWater(Scene& scene);
void buildHut(Scene& scene);
void buildGate(Scene& scene);
void buildCamp(Scene& scene);
void modelTrees(Scene& scene);
void modelFlowers(Scene& scene);
/// Places the models of modelTrees() and modelFlowers().
void sow(Scene& scene);
void addPipkins(Scene& scene);
void addWildlife(Scene& scene);

}  // namespace inkpass::modeller::glade

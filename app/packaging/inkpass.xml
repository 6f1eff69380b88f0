<?xml version="1.0" encoding="UTF-8"?>
<!-- The types that Inkpass opens and shared-mime-info does not know. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-inkpass-scene">
    <comment>Inkpass scene</comment>
    <sub-class-of type="application/toml"/>
    <icon name="inkpass"/>
    <glob pattern="*.inkpass.toml"/>
  </mime-type>
  <mime-type type="model/vnd.collada+xml">
    <comment>Collada model</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.dae"/>
  </mime-type>
  <mime-type type="model/x-fbx">
    <comment>FBX model</comment>
    <magic><match type="string" offset="0" value="Kaydara FBX Binary"/></magic>
    <glob pattern="*.fbx"/>
  </mime-type>
  <mime-type type="model/x-ply">
    <comment>PLY model</comment>
    <magic><match type="string" offset="0" value="ply\nformat "/></magic>
    <glob pattern="*.ply"/>
  </mime-type>
  <mime-type type="model/x-vox">
    <comment>MagicaVoxel model</comment>
    <magic><match type="string" offset="0" value="VOX "><match type="string" offset="8" value="MAIN"/></match></magic>
    <glob pattern="*.vox"/>
  </mime-type>
  <!-- VRML has this extension too. The contents decide, through the magic of the parent type. -->
  <mime-type type="model/x-vrm">
    <comment>VRM avatar</comment>
    <sub-class-of type="model/gltf-binary"/>
    <glob pattern="*.vrm"/>
  </mime-type>
</mime-info>

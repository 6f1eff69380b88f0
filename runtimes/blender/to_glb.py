"""Run by Blender: blender --python to_glb.py -- SOURCE FOLDER

Leaves model.glb in FOLDER, and report.txt, whose lines are "file PATH", "warning TEXT" or "error TEXT".
"""
import sys
from pathlib import Path

import bpy
import numpy

vars(numpy).setdefault("bool", bool)  # the exporters before Blender 3.5 use this name, which NumPy 1.24 dropped


def load(source: Path) -> None:
    kind = source.suffix.lower()
    if kind == ".blend":
        bpy.ops.wm.open_mainfile(filepath=str(source), load_ui=False, use_scripts=False)
        return
    name = "alembic_import" if kind == ".abc" else "usd_import"
    if not getattr(bpy.app.build_options, "alembic" if kind == ".abc" else "usd", False):
        raise RuntimeError(f"version {bpy.app.version_string} was built without this format; the one from blender.org has it")
    bpy.ops.wm.read_factory_settings(use_empty=True)
    getattr(bpy.ops.wm, name)(filepath=str(source), **({"as_background_job": False} if kind == ".abc" else {}))


def convert(source: Path, folder: Path, report: list[str]) -> None:
    load(source)
    shown = [thing for thing in bpy.context.scene.objects if not thing.hide_render]
    modified = [thing for thing in shown if any(modifier.type != "ARMATURE" for modifier in thing.modifiers)]
    for thing in modified:
        for modifier in thing.modifiers:  # the exporter applies them as the viewport shows them
            modifier.show_viewport = modifier.show_render
            if modifier.type == "SUBSURF":
                modifier.levels = modifier.render_levels
    for thing in shown if bpy.app.version < (3, 6) and modified else modified:
        if getattr(thing.data, "shape_keys", None):
            report.append(f"warning the shape keys of '{thing.name}' are left out, since modifiers are applied")
    for used in [*bpy.data.images, *bpy.data.libraries]:
        if used.filepath and not used.packed_file and used.users:
            path = Path(bpy.path.abspath(used.filepath, library=used.library)).resolve()
            report.append(f"file {path}" if path.is_file() else f"warning cannot find '{used.filepath}'")
    bpy.ops.export_scene.gltf(
        filepath=str(folder / "model.glb"),
        export_format="GLB",
        export_apply=bool(modified),
        export_cameras=True,
        export_lights=True,
        use_renderable=True,
        use_active_scene=True,
    )


def main() -> None:
    source, folder = (Path(word) for word in sys.argv[sys.argv.index("--") + 1 :])
    report: list[str] = []
    try:
        convert(source, folder, report)
    except Exception as error:
        report.append("error " + (str(error).strip().splitlines() or [type(error).__name__])[-1])
    (folder / "report.txt").write_text("\n".join(report), encoding="utf-8", errors="replace")


main()

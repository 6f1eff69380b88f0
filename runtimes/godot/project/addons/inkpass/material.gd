@tool
class_name InkpassMaterial
extends StandardMaterial3D
## A StandardMaterial3D with the settings that Inkpass gives a material. The look shades plain ones too.

## Which lines it has.
@export_enum("all", "outer", "none") var lines := "all"
## A factor on their width.
@export_range(0, 8, 0.01) var line_width := 1.0
## Their colour. While it is clear, they have that of the pass.
@export var line_color := Color.TRANSPARENT
## What its colour is multiplied by in the shade. While it is clear, it has the look's shade.
@export var shade := Color.TRANSPARENT
## How it takes light.
@export_enum("look", "lit", "toon", "unlit") var shading := "look"
## Whether it is marked, for passes that apply only to what is.
@export_enum("node", "yes", "no") var marked := "node"


func inkpass_settings() -> Dictionary:
	var settings := {lines = lines, line_width = line_width}
	for key: String in ["line_color", "shade"]:
		var color: Color = get(key).srgb_to_linear()
		if color.a > 0:
			settings[key] = [color.r, color.g, color.b]
	if shading != "look":
		settings.shading = shading
	if marked != "node":
		settings.marked = marked == "yes"
	return settings

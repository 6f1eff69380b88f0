@tool
## What the look's shaders need to know of a material.

const Sampled := preload("gpu.gd").Sampled
const SHADINGS := ["lit", "toon", "unlit"]
const USUAL_SOLID_ALPHA := 0.9
const NEVER_SOLID := 2.0
const MATTE := 0.85  # the roughness from which there is no highlight

## Macros that the alpha of a fragment depends on, and all others.
var alpha_defines: Array[String]
var defines: Array[String]
var uniforms: Dictionary
var cull: BaseMaterial3D.CullMode
var layer: int
var order: int
var marked: Variant  # null leaves it to the node
var line_width: float
var blended: bool
var has_solid: bool
var has_translucent: bool
var glass: bool
var cut_out: bool
var solid_cut_out: bool


## Whether the look can shade it. Others keep the colours that Godot gives them.
static func is_shadable(material: Material) -> bool:
	var known := material as BaseMaterial3D
	return known and known.blend_mode == known.BLEND_MODE_MIX and known.billboard_mode == known.BILLBOARD_DISABLED \
			and not (known.uv1_triplanar or known.grow or known.fixed_size or known.no_depth_test or known.use_point_size)


## Those of the metadata [code]inkpass[/code], which a glTF file carries among its extras.
static func settings_of(object: Object) -> Dictionary:
	if object.has_method("inkpass_settings"):
		return object.inkpass_settings()
	var extras: Variant = object.get_meta("extras", {})
	return object.get_meta("inkpass", extras.get("inkpass", {}) if extras is Dictionary else {})


## [param number] tells it from other materials. [param style] holds the values of the look's surface section.
func _init(material: BaseMaterial3D, number: int, style: Dictionary) -> void:
	var own := settings_of(material)
	var mtoon: Dictionary = own.get("mtoon", {}) if style.toon_materials else {}
	var settings := own.merged(mtoon)
	var opaque := material.albedo_texture != null or material.albedo_color.a == 1
	var solid_alpha: float = own.get("solid_alpha", USUAL_SOLID_ALPHA if opaque else NEVER_SOLID)
	var styled: bool = style.blending == 1
	cull = material.cull_mode
	layer = own.get("layer", 0)
	order = own.get("order", material.render_priority)
	marked = own.get("marked")
	line_width = 0.0 if settings.get("lines") == "none" else settings.get("line_width", 1.0)
	blended = material.transparency in [material.TRANSPARENCY_ALPHA, material.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS]
	has_solid = not blended or styled and solid_alpha <= 1
	has_translucent = blended and (not styled or solid_alpha > 0)
	glass = blended and own.get("glass", material.albedo_texture == null)
	cut_out = not blended and material.transparency != material.TRANSPARENCY_DISABLED
	solid_cut_out = cut_out or blended and solid_alpha > 0
	uniforms = {
		baseColor = material.albedo_color.srgb_to_linear(),
		emissive = own.get("emissive", _emission_of(material)),
		alphaCutoff = solid_alpha if blended else material.alpha_scissor_threshold,
		holesBelow = own.get("holes_below", 0.0),
		occlusionStrength = own.get("occlusion_strength", 1.0),
		materialIndex = own.get("index", number),
		normalScale = Vector2.ONE * material.normal_scale,
		metalRough = [material.metallic, material.roughness],
		specular = own.specular + [1] if own.has("specular") else 0,
		sheen = own.get("sheen", 0),
		lineStyle = settings.get("line_color", [-1, -1, -1]) + [-line_width if settings.get("lines") == "outer" else line_width],
		ownShade = settings.get("shade", [1, 1, 1]) + [mtoon.get("tints_map", true)],
		ownRamp = mtoon.get("ramp", 0),
		relight = 1.0 if own.has("shading") else style.relight,
		uvTransform = [material.uv1_scale.x, material.uv1_scale.y, material.uv1_offset.x, material.uv1_offset.y],
		uv2Transform = [material.uv2_scale.x, material.uv2_scale.y, material.uv2_offset.x, material.uv2_offset.y],
	}
	_add_maps(material)
	_add_facts(material, own)


static func _emission_of(material: BaseMaterial3D) -> Color:
	if not material.emission_enabled:
		return Color.BLACK
	var adds_map := material.emission_texture and material.emission_operator == material.EMISSION_OP_ADD
	var color := Color.WHITE if adds_map and material.emission == Color.BLACK else material.emission.srgb_to_linear()
	return color * material.emission_energy_multiplier


func _add_maps(material: BaseMaterial3D) -> void:
	var nearest := material.texture_filter in [
		material.TEXTURE_FILTER_NEAREST,
		material.TEXTURE_FILTER_NEAREST_WITH_MIPMAPS,
		material.TEXTURE_FILTER_NEAREST_WITH_MIPMAPS_ANISOTROPIC,
	]
	var add := func(name: String, macro: String, texture: Texture2D, second_set := false) -> void:
		if texture:
			uniforms[name] = Sampled.of_texture(texture, name in ["baseMap", "emissiveMap"], nearest, material.texture_repeat)
			(alpha_defines if name == "baseMap" else defines).append(macro + (" uv2" if second_set else " uv"))
	var packed := material.orm_texture if material is ORMMaterial3D else null
	add.call("baseMap", "BASE_MAP", material.albedo_texture)
	if material.emission_enabled:
		add.call("emissiveMap", "EMISSIVE_MAP", material.emission_texture, material.emission_on_uv2)
	if material.ao_enabled:
		add.call("occlusionMap", "OCCLUSION_MAP", packed if packed else material.ao_texture, material.ao_on_uv2)
	if material.normal_enabled:
		add.call("normalMap", "HAS_NORMAL_MAP", material.normal_texture)
	add.call("metalRoughMap", "HAS_METAL_ROUGH_MAP", packed if packed else material.roughness_texture)


func _add_facts(material: BaseMaterial3D, own: Dictionary) -> void:
	var unlit := material.shading_mode == material.SHADING_MODE_UNSHADED
	var shading := SHADINGS.find(own.get("shading"))
	var of_alpha := {
		FADED = own.has("holes_below"),
		COLORS = material.vertex_color_use_as_albedo,
		SRGB_COLORS = material.vertex_color_is_srgb,
	}
	var others := {
		"IS_UNLIT": unlit,
		"IS_BAKED": own.get("baked", unlit),
		"IS_MTOON": own.has("mtoon"),
		"HAS_FINISH": material.roughness < MATTE or own.has("specular") or own.has("sheen"),
		"HAS_SHADE": own.has("shade"),
		"RECOLORED": own.has("recolored"),
		"TWO_CHANNEL_NORMALS": material.normal_enabled,
		"OWN_SHADING %d" % shading: shading >= 0,
	}
	alpha_defines.append_array(of_alpha.keys().filter(func(name: String) -> bool: return of_alpha[name]))
	defines.append_array(others.keys().filter(func(name: String) -> bool: return others[name]))

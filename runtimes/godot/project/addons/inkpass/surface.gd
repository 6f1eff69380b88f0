@tool
## What the look's shaders need to know of a material.

const Facts := preload("facts.gd")
const Sampled := preload("gpu.gd").Sampled

var facts: Array
## Macros that only Godot's meshes need.
var defines: Array
## By macro, the coordinates of a map.
var coordinates := {}
var uniforms := {}
var cull: BaseMaterial3D.CullMode
var layer: int
var order: int
var marked: Variant  # null leaves it to the node
var blended: bool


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
func _init(material: BaseMaterial3D, number: int, style: Dictionary, tables: Facts) -> void:
	var own := settings_of(material)
	cull = material.cull_mode
	layer = own.get("layer", 0)
	order = own.get("order", material.render_priority)
	marked = own.get("marked")
	blended = material.transparency in [material.TRANSPARENCY_ALPHA, material.TRANSPARENCY_ALPHA_DEPTH_PRE_PASS]
	var may_be_solid := material.albedo_texture != null or material.albedo_color.a == 1
	var settings := own.merged(own.get("mtoon", {}) if style.toon_materials else {}).merged({
		"base_color": material.albedo_color.srgb_to_linear(),
		"emissive": _emission_of(material),
		"cutoff": own.get("solid_alpha", tables.plan.solidAlpha if may_be_solid else INF) if blended else material.alpha_scissor_threshold,
		"index": number,
		"normal_scale": Vector2.ONE * material.normal_scale,
		"metalness": material.metallic,
		"roughness": material.roughness,
	})
	for entry: Dictionary in tables.plan.material:
		var value: Variant = settings.get(entry.key, entry.value)
		uniforms[entry.uniform] = maxi(entry.choices.find(value), 0) if entry.has("choices") else value
	uniforms.uvTransform = [material.uv1_scale.x, material.uv1_scale.y, material.uv1_offset.x, material.uv1_offset.y]
	uniforms.uv2Transform = [material.uv2_scale.x, material.uv2_scale.y, material.uv2_offset.x, material.uv2_offset.y]
	var unlit := material.shading_mode == material.SHADING_MODE_UNSHADED
	facts = tables.about(uniforms) + Facts.among({
		"COLORS": material.vertex_color_use_as_albedo,
		"CUT_OUT": not blended and material.transparency != material.TRANSPARENCY_DISABLED,
		"FADED": own.has("holes_below"),
		"RECOLORED": own.has("recolored"),
		"isBlended": blended,
		"isGlass": blended and own.get("glass", material.albedo_texture == null),
		"isUnlit": unlit,
		"isBaked": own.get("baked", unlit),
		"isMToon": own.has("mtoon"),
		"hasShade": own.has("shade"),
	})
	defines = Facts.among({"SRGB_COLORS": material.vertex_color_is_srgb, "TWO_CHANNEL_NORMALS": material.normal_enabled})
	_add_maps(material)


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
	var add := func(name: String, macro: String, fact: String, texture: Texture2D, second_set := false) -> void:
		if texture:
			uniforms[name] = Sampled.of_texture(texture, name in ["baseMap", "emissiveMap"], nearest, material.texture_repeat)
			coordinates[macro] = "uv2" if second_set else "uv"
			facts.append(fact)
	var packed := material.orm_texture if material is ORMMaterial3D else null
	add.call("baseMap", "BASE_MAP", "BASE_MAP", material.albedo_texture)
	if material.emission_enabled:
		add.call("emissiveMap", "EMISSIVE_MAP", "EMISSIVE_MAP", material.emission_texture, material.emission_on_uv2)
	if material.ao_enabled:
		add.call("occlusionMap", "OCCLUSION_MAP", "OCCLUSION_MAP", packed if packed else material.ao_texture, material.ao_on_uv2)
	if material.normal_enabled:
		add.call("normalMap", "NORMAL_MAP", "hasNormalMap", material.normal_texture)
	add.call("metalRoughMap", "METAL_ROUGH_MAP", "hasMetalRoughMap", packed if packed else material.roughness_texture)

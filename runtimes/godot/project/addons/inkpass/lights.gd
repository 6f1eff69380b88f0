@tool
## A scene's lights as the look's shaders take them.

const MOST_LAMPS := 256
## Shares of a lamp's strength that are left at half its range, where the two falloffs are made to agree.
const OURS_AT_HALF_RANGE := 0.5625  # (1 - (d / range)^2)^2
const GODOTS_AT_HALF_RANGE := 0.87890625  # (1 - (d / range)^4)^2, beside its power of the distance


class Lamp:
	var transform: Transform3D
	var color: Color
	var energy: float
	var reach := INF
	var cone := Vector2(0, 1)  # the scale and the offset of the cosine


## The first directional light; null if there is none.
var sun: Lamp
var lamps: Array[Lamp]
## The environment's ambient colour, which takes the place of the parameters; null unless that is its source.
var ambient: Variant


func take_ambient(environment: Environment) -> void:
	if environment and environment.ambient_light_source == Environment.AMBIENT_SOURCE_COLOR:
		ambient = environment.ambient_light_color.srgb_to_linear() * environment.ambient_light_energy


func add(light: Light3D) -> void:
	var lamp := Lamp.new()
	lamp.transform = light.global_transform.orthonormalized()
	lamp.color = light.light_color.srgb_to_linear()
	lamp.energy = light.light_energy
	if light is not DirectionalLight3D:
		lamp.reach = light.get_param(light.PARAM_RANGE)
		lamp.energy *= GODOTS_AT_HALF_RANGE / OURS_AT_HALF_RANGE / pow(lamp.reach / 2, light.get_param(light.PARAM_ATTENUATION))
	if light is SpotLight3D:
		# The inverse of what Godot's importer makes of glTF's inner angle.
		var outer := deg_to_rad(light.spot_angle)
		var inner := outer * maxf(1 - 0.2 / (light.spot_angle_attenuation + 0.1), 0)
		lamp.cone = Vector2(1, -cos(outer)) / maxf(cos(inner) - cos(outer), 1e-3)
	if light is DirectionalLight3D and not sun:
		sun = lamp
	elif lamps.size() < MOST_LAMPS:
		lamps.append(lamp)


## The texels that forward/lights.glsl reads, a column for each lamp. A second sun is a lamp far beyond [param bounds].
func texels(view: Transform3D, bounds: AABB) -> PackedVector4Array:
	var all: PackedVector4Array
	all.resize(3 * MOST_LAMPS)
	for column in lamps.size():
		var lamp := lamps[column]
		var reach := lamp.reach if is_finite(lamp.reach) else 1e5 * bounds.size.length()
		var behind := lamp.transform.basis.z
		var place := view * (lamp.transform.origin if is_finite(lamp.reach) else bounds.get_center() + behind * reach / 100)
		var axis := view.basis * behind * -lamp.cone.x
		all[column] = Vector4(place.x, place.y, place.z, 1 / reach)
		all[MOST_LAMPS + column] = Vector4(lamp.color.r, lamp.color.g, lamp.color.b, 0) * lamp.energy
		all[2 * MOST_LAMPS + column] = Vector4(axis.x, axis.y, axis.z, lamp.cone.y)
	return all

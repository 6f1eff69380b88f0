@tool
## What export/atmosphere.frag needs, to lay a game's night, lamps and fog over the look.

const MOST_LAMPS := 16
## The light from which a scene is not dimmed.
const DAY := 0.45

var _lamps: Array[Dictionary]
var _fog := Vector4.ZERO
var _fog_color := Color.BLACK
var _level := Color.WHITE


func take_fog(environment: Environment) -> void:
	if not environment or not environment.fog_enabled:
		return
	_fog_color = environment.fog_light_color.srgb_to_linear() * environment.fog_light_energy
	if environment.fog_mode == Environment.FOG_MODE_DEPTH:
		_fog = Vector4(environment.fog_depth_begin, 1 / maxf(environment.fog_depth_end - environment.fog_depth_begin, 1e-3), 0, 0)
	else:
		_fog = Vector4(0, 0, 0, environment.fog_density)


func add(light: Light3D) -> void:
	var cone := Vector2(0, 1)  # the scale and the offset of the cosine
	if light is SpotLight3D:
		var outer := cos(deg_to_rad(light.spot_angle))
		cone = Vector2(1, -outer) / maxf((1 - outer) / 3, 1e-3)
	var color := light.light_color.srgb_to_linear() * light.light_energy
	color.a = light.get_param(light.PARAM_ATTENUATION)
	_lamps.append({transform = light.global_transform.orthonormalized(), color = color, reach = light.get_param(light.PARAM_RANGE), cone = cone})


## Scales the sun and the ambient light among [param values] up to daylight, and remembers by how much.
func take_night(values: Dictionary) -> void:
	var found: Color = values.sunColor * 0.7 * values.sunIntensity + (values.skyLight + values.groundLight) / 2
	var most := maxf(found.v, 1e-3)
	var dimness := minf(most / DAY, 1)
	values.sunIntensity /= dimness
	for name: String in ["skyLight", "groundLight"]:
		values[name] = values[name] / dimness if found.v > 1e-3 else Color(DAY, DAY, DAY)
	# The darker it is, the more the light's own colour tells. The darkest night still shows shapes.
	_level = (found / most if found.v > 1e-3 else Color.WHITE).lerp(Color.WHITE, dimness) * maxf(dimness, 0.02)


func is_clear() -> bool:
	return _lamps.is_empty() and _fog == Vector4.ZERO and minf(_level.r, minf(_level.g, _level.b)) > 0.999


## Of the lamps nearest to the camera.
func texels(view: Transform3D) -> PackedVector4Array:
	var nearest := _lamps.duplicate()
	nearest.sort_custom(func(a: Dictionary, b: Dictionary) -> bool: return (view * a.transform.origin).length() < (view * b.transform.origin).length())
	var all: PackedVector4Array
	for lamp: Dictionary in nearest.slice(0, MOST_LAMPS):
		var place: Vector3 = view * lamp.transform.origin
		var axis: Vector3 = view.basis * lamp.transform.basis.z * -lamp.cone.x
		all.append(Vector4(place.x, place.y, place.z, 1 / lamp.reach))
		all.append(Vector4(lamp.color.r, lamp.color.g, lamp.color.b, lamp.color.a))
		all.append(Vector4(axis.x, axis.y, axis.z, lamp.cone.y))
	all.resize(3 * MOST_LAMPS)
	return all


func uniforms() -> Dictionary:
	return {level = _level, fog = _fog, fogColor = _fog_color, glazeLampCount = mini(_lamps.size(), MOST_LAMPS)}

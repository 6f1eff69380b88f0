@tool
## All that is known of one frame before anything is drawn. Matrices and rows of pixels are as in OpenGL.

const Facts := preload("facts.gd")
const Gpu := preload("gpu.gd")
const Inventory := preload("inventory.gd")

enum Background { ENGINE, SKY, TRANSPARENT }

var inventory: Inventory
var size: Vector2i
var view: Transform3D
var sun_direction: Vector3
var widest_line := 1.0
var contact_shade: Dictionary
## The facts that each draw begins with, and all that is true of the frame.
var given: Array
var facts: Array
var uniforms: Dictionary
## The box that limits what casts; it has no volume if none does.
var casters_box: AABB
var shadow_view: Transform3D
var shadow_projection: Projection
var shadow_map: RID

var _shadow_texel: float


func _init(of: Inventory, scene_data: RenderSceneData, gpu: Gpu, time: float) -> void:
	inventory = of
	size = gpu.size
	var staging: Dictionary = inventory.values.scene
	var style: Dictionary = inventory.values.surface
	for batch in inventory.batches:
		widest_line = maxf(widest_line, batch.surface.uniforms.lineWidth)
	uniforms = {
		time = time,
		depthRange = staging.depth_range if staging.depth_range else 4 * inventory.diagonal,
		inkOcclusionRadius = staging.occlusion_radius if staging.occlusion_radius else 0.05 * inventory.diagonal,
		inkWidestLine = widest_line,
		exposure = pow(staging.exposure, style.adaptation) * style.brightness,
	}
	_take_camera(scene_data)
	_take_lights(staging, gpu)
	if inventory.atmosphere:
		inventory.atmosphere.take_night(uniforms)
	var tables := inventory.tables
	given = tables.about(style.merged(staging)) + Facts.among({"hasSun": uniforms.sunIntensity > 0})
	var any_surface := func(fact: String) -> bool:
		return inventory.batches.any(func(batch: Inventory.Batch) -> bool: return batch.shown and fact in tables.deduce(given + batch.surface.facts))
	facts = tables.deduce(given + ["hasTranslucentPart", "isGlass"].filter(any_surface) + Facts.among({"hasGround": staging.ground}))
	uniforms.glow = "lookUnlit" not in facts
	casters_box = AABB(staging.casters_center - staging.casters_size / 2, staging.casters_size)
	if "drawsShadows" in facts:
		shadow_map = gpu.shadow_map(staging.shadow_texels)
		_aim_shadows(staging.shadow_texels)


## For reading the sun's shadow map. It casts no shadow across less than [param gap].
func shadow_uniforms(gap := 0.0) -> Dictionary:
	if "drawsShadows" not in facts:
		return {}
	var to_texture := Projection(Transform3D(Basis.from_scale(Vector3.ONE / 2), Vector3.ONE / 2))
	return {
		shadowMap = Gpu.Sampled.new(shadow_map, Gpu.Filter.COMPARE),
		viewToShadow = to_texture * shadow_projection * Projection(shadow_view.translated(Vector3(0, 0, gap)) * view.inverse()),
		shadowTexel = _shadow_texel,
	}


## Round all that casts the sun's shadow, as seen through [param seen].
func bounds_of_casters(seen := Transform3D()) -> AABB:
	var box := AABB(Vector3.ZERO, -Vector3.ONE)
	for batch in inventory.batches:
		for transform: Transform3D in batch.transforms if batch.casts else []:
			box = Inventory.merged(box, seen * transform * batch.box)
	return box.intersection(seen * casters_box) if casters_box.has_volume() and box.size.x >= 0 else box


func _take_camera(scene_data: RenderSceneData) -> void:
	view = scene_data.get_cam_transform().orthonormalized().inverse()
	var corrected := scene_data.get_cam_projection()
	var projection := Projection.create_depth_correction(corrected.y.y < 0).inverse() * corrected
	var orthographic := projection.z.w == 0
	var scale := Vector2(projection.x.x, projection.y.y)
	var offset := -Vector2(projection.w.x, projection.w.y) if orthographic else Vector2(projection.z.x, projection.z.y)
	var step := Vector2(2, 2) / Vector2(size) / scale
	var first := step / 2 + (offset - Vector2.ONE) / scale
	uniforms.merge({
		inkView = Projection(view),
		inkViewToWorld = Projection(view.inverse()),
		inkProjection = projection,
		inkPixelToView = [step.x, step.y, first.x, first.y],
		viewUp = view.basis.y,
		pictureSize = Vector2(size),
		orthographic = orthographic,
	})


func _take_lights(staging: Dictionary, gpu: Gpu) -> void:
	var lights := inventory.lights
	var key_light := 0.7 if staging.key_light and lights.lamps.is_empty() else 0.0
	sun_direction = -lights.sun.transform.basis.z if lights.sun else Vector3(1, -1.2, -1).normalized() * view.basis
	uniforms.merge({
		toSun = view.basis * -sun_direction,
		sunColor = lights.sun.color if lights.sun else Color.WHITE,
		sunIntensity = lights.sun.energy if lights.sun else key_light,
		skyLight = staging.sky_light * staging.ambient if lights.ambient == null else lights.ambient,
		groundLight = staging.bounce * staging.ambient if lights.ambient == null else lights.ambient,
		headlight = staging.headlight,
		pointLights = gpu.table("lamps", lights.texels(view, inventory.bounds), lights.MOST_LAMPS),
		lampCount = lights.lamps.size(),
	})


func _aim_shadows(texels: int) -> void:
	var up := Vector3.UP if absf(sun_direction.y) < 0.999 else Vector3.FORWARD
	shadow_view = Transform3D(Basis.looking_at(sun_direction, up).transposed())
	var box := bounds_of_casters(shadow_view)
	if box.get_longest_axis_size() <= 0:
		box = AABB(-Vector3.ONE, Vector3.ONE * 2)
	# The margin leaves a rim of empty texels, which is what everything outside the map reads.
	box = box.grow(box.size.length() * 0.01)
	shadow_projection = Projection.create_orthogonal(box.position.x, box.end.x, box.position.y, box.end.y, -box.end.z, -box.position.z)
	_shadow_texel = maxf(box.size.x, box.size.y) / texels

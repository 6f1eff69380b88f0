@tool
## Turns a frame's jobs into draws. It has a method for each kind of draw in the plan.

const Frame := preload("frame.gd")
const Glsl := preload("glsl.gd")
const Gpu := preload("gpu.gd")
const Job := preload("schedule.gd").Job
const Inventory := preload("inventory.gd")

const NOTHING := Color(0, 0, 0, 0)
const OUTPUT_DEFINES := {3: "WRITES_SHADING", 4: "WRITES_SURFACE", 5: "WRITES_LINES"}

var _frame: Frame
var _gpu: Gpu
var _staging: Dictionary
var _style: Dictionary
var _look_defines: Array
var _shapes := {}  # by batch
var _batches: Array[Inventory.Batch]
var _depth: Gpu.Buffer
var _job: Job
var _values: Dictionary  # the job's uniforms


func _init(frame: Frame, gpu: Gpu) -> void:
	_frame = frame
	_gpu = gpu
	_staging = frame.inventory.values.scene
	_style = frame.inventory.values.surface
	_look_defines = Glsl.look_defines(gpu.files, _style)
	var keys := {}
	for batch in frame.inventory.batches:
		_shapes[batch] = _shape_of(batch)
		var depth := (frame.view * batch.transforms[0] * batch.box.get_center()).z
		keys[batch] = [batch.surface.order, depth if batch.surface.blended else -INF, keys.size()]
	_batches = frame.inventory.batches.duplicate()
	_batches.sort_custom(func(a: Inventory.Batch, b: Inventory.Batch) -> bool: return keys[a] < keys[b])


func paint(job: Job) -> void:
	_job = job
	var section: Dictionary = _frame.inventory.values[job.draw.section]
	_values = {iteration = job.iteration, stride = job.stride}
	for sampler: String in job.reads:
		_values[sampler] = _gpu.sampled(job.reads[sampler])
	if section.has("inkAmount"):
		_values.inkOpacity = [0.0 if section.inkOnly == 1 else section.inkAmount, 0.0 if section.inkOnly == 2 else section.inkAmount]
	for scope: Dictionary in [section, _frame.uniforms, job.draw.get("uniforms", {})]:
		_values.merge(scope)
	call("_" + job.draw.kind)


## Puts the picture in place of Godot's, and adds to Godot's depth, so that what it blends later can be hidden.
func present(result: Gpu.Buffer) -> void:
	var multisampled := _gpu.buffers.get_msaa_3d() != RenderingServer.VIEWPORT_MSAA_DISABLED
	_gpu.begin_list("present", [_gpu.buffers.get_color_layer(0, multisampled)], _gpu.buffers.get_depth_layer(0, multisampled))
	var defines := ["OPAQUE"] if _staging.background == Frame.Background.SKY else []
	_gpu.draw({fragment = "export/mirror.frag", defines = defines}, {}, {source = _gpu.sampled(result)})
	_gpu.draw({fragment = "export/mirror.frag", defines = ["DEPTH"]}, {blend = "keep", depth = "reversed"}, {source = _gpu.sampled(_depth)})


func _shape_of(batch: Inventory.Batch) -> Dictionary:
	var instances: PackedVector4Array
	for i in batch.transforms.size():
		instances.append_array(Inventory.rows_of(batch.transforms[i]))
		instances.append(Vector4(batch.numbers[i], float(_is_marked(batch)), 0, 0))
		instances.append(Vector4(batch.colors[i].r, batch.colors[i].g, batch.colors[i].b, batch.colors[i].a))
	return {
		buffers = batch.geometry.uploaded(_gpu.device),
		instances = batch.transforms.size(),
		places = [_gpu.store(instances), _gpu.store(batch.pose)],
		surface = batch.surface.uniforms,
	}


func _is_marked(batch: Inventory.Batch) -> bool:
	return batch.marked or _frame.inventory.all_marked and batch.surface.marked == null


func _begin(clears := {}) -> void:
	var colors := Array(_job.writes).map(func(buffer: Gpu.Buffer) -> RID: return _gpu.texture_of(buffer) if buffer else RID())
	_gpu.begin_list(_job.draw.name, colors, _gpu.texture_of(_job.depth) if _job.depth else RID(), clears)


## [param choose] returns the macros to draw a batch with, or null to leave it out.
func _draw_meshes(recipe: Dictionary, state: Dictionary, uniforms: Dictionary, choose: Callable) -> void:
	var values := uniforms.merged(_values)
	for batch in _batches:
		var chosen: Variant = choose.call(batch)
		if chosen == null:
			continue
		var surface := batch.surface
		var defines: Array = recipe.get("defines", []) + chosen + Array(surface.alpha_defines) + (["SKINNED"] if batch.skinned else [])
		var own_state := state.merged({cull = surface.cull, mirrored = batch.mirrored, layer = surface.layer})
		_gpu.draw({defines = defines}.merged(recipe).merged({vertex = "forward/mesh.vert"}), own_state, values, _shapes[batch])


func _draw_surfaces(defines: Array, state: Dictionary, takes: Callable, cuts := "") -> void:
	var all := _look_defines + defines + (["HAS_SHADOWS"] if _frame.has.shadows else [])
	var uniforms := _frame.shadow_uniforms(_style.shadow_gap * _frame.uniforms.inkOcclusionRadius)
	var recipe := {vertex = "export/surface.vert", fragment = "export/surface.frag", defines = all}
	_draw_meshes(recipe, state, uniforms.merged(_frame.uniforms).merged(_style), func(batch: Inventory.Batch) -> Variant:
		var cut := ["CUT_OUT"] if cuts and batch.surface.get(cuts) else []
		return cut + Array(batch.surface.defines) if batch.shown and takes.call(batch) else null)


## The colour that stands for what is behind everything.
func _backdrop() -> Color:
	return NOTHING if _staging.background == Frame.Background.TRANSPARENT else _staging.horizon


func _shadows() -> void:
	_gpu.begin_list(_job.draw.name, [], _frame.shadow_map, {depth = true})
	var box := _frame.casters_box
	var uniforms := {
		inkView = Projection(_frame.shadow_view),
		inkProjection = _frame.shadow_projection,
		clipCenter = box.get_center(),
		clipScale = Vector3.ONE * 2 / box.size,
	}
	var recipe := {fragment = "forward/shadow.frag", defines = ["DEPTH_ONLY", "CLIPPED"] if box.has_volume() else ["DEPTH_ONLY"]}
	_draw_meshes(recipe, {depth = "write"}, uniforms, func(batch: Inventory.Batch) -> Variant:
		return (["CUT_OUT"] if batch.surface.solid_cut_out else []) if batch.casts and batch.surface.has_solid else null)


func _opaque() -> void:
	_depth = _job.depth
	_begin({0: _backdrop(), 1: Color(0, 0, 0, INF), 2: NOTHING, 3: Color(_backdrop(), 1), 4: NOTHING, 5: Color(-1, -1, -1, 1), "depth": true})
	_take_over()
	var defines := ["OCCLUDED"] if _frame.has.occlusion else []
	for location: int in OUTPUT_DEFINES:
		if _job.writes[location]:
			defines.append(OUTPUT_DEFINES[location])
	_draw_surfaces(defines, {depth = "write"}, func(batch: Inventory.Batch) -> bool: return not batch.sky and batch.surface.has_solid, "solid_cut_out")


## What Godot has drawn goes under what the look draws.
func _take_over() -> void:
	var buffers := _gpu.buffers
	var uniforms := {
		hostColor = Gpu.Sampled.new(buffers.get_color_layer(0)),
		hostDepth = Gpu.Sampled.new(buffers.get_depth_layer(0), Gpu.Filter.NEAREST),
		clipToView = _frame.uniforms.inkProjection.inverse(),
		marked = _frame.inventory.all_marked,
	}
	if buffers.has_texture("forward_clustered", "normal_roughness"):
		uniforms.hostNormals = Gpu.Sampled.new(buffers.get_texture("forward_clustered", "normal_roughness"))
	var defines := ["HOST_NORMALS"] if uniforms.has("hostNormals") else []
	_gpu.draw({fragment = "export/host.frag", defines = defines}, {depth = "write"}, uniforms.merged(_values))


func _sky() -> void:
	_begin()
	if _staging.background == Frame.Background.SKY:
		_gpu.draw({fragment = "forward/sky.frag"}, {depth = "test"}, _values.merged(_staging))
	elif _staging.background == Frame.Background.ENGINE:
		var recipe := {fragment = "export/mirror.frag", defines = [] if _frame.inventory.transparent_viewport else ["OPAQUE"]}
		_gpu.draw(recipe, {depth = "test"}, {source = Gpu.Sampled.new(_gpu.buffers.get_color_layer(0))})
	_draw_surfaces(["BLENDED", "AT_INFINITY"], {blend = "over", depth = "test"}, func(batch: Inventory.Batch) -> bool: return batch.sky, "cut_out")


func _ground() -> void:
	_begin({1: NOTHING})
	var casters := _frame.bounds_of_casters()
	if casters.get_longest_axis_size() <= 0:
		return
	# A shadow is cut off at twenty times its caster's height.
	var height: float = _staging.ground_height
	var sun := _frame.sun_direction
	var reach := sun * maxf(casters.end.y - height, 0) / maxf(-sun.y, 0.05)
	var area := casters.merge(AABB(casters.position + reach, casters.size)).grow(casters.size.length())
	var uniforms := _frame.shadow_uniforms().merged({
		area = [area.position.x, area.position.z, area.end.x, area.end.z],
		height = height,
		backdrop = _backdrop(),
	})
	if _frame.contact_shade:
		uniforms.contact = Gpu.Sampled.of_texture(_frame.contact_shade.texture, false, false, false)
		uniforms.contactPlace = _frame.contact_shade.corner + [1.0 / _frame.contact_shade.side]
	var defines := (["SHADOWS"] if _frame.has.shadows and sun.y < 0 else []) + (["TOON"] if _style.shading == Frame.Shading.TOON else [])
	var recipe := {vertex = "forward/ground.vert", fragment = "forward/ground.frag", defines = defines}
	_gpu.draw(recipe, {blend = "over", depth = "test", strip = true}, uniforms.merged(_values), {vertices = 4})


func _translucent() -> void:
	_begin()
	_draw_surfaces(["BLENDED", "TRANSLUCENT_ONLY"], {blend = "over", depth = "test"}, _is_translucent)


func _is_translucent(batch: Inventory.Batch) -> bool:
	return not batch.sky and batch.surface.has_translucent


func _glass() -> void:
	_begin({0: NOTHING})
	_draw_meshes({fragment = "forward/glass_layer.frag"}, {blend = "max"}, {}, func(batch: Inventory.Batch) -> Variant:
		return [] if batch.shown and not batch.sky and batch.surface.glass else null)


func _mask() -> void:
	_begin({0: NOTHING})
	if _values.shape != 0:
		_draw_meshes({fragment = "post/imprint_mesh.frag"}, {blend = "max"}, {}, func(batch: Inventory.Batch) -> Variant:
			return (["CUT_OUT"] if batch.surface.cut_out else []) if _is_marked(batch) else null)
		return
	var ground := _frame.view * Plane(Vector3.UP, _staging.ground_height)
	for ball in _frame.inventory.balls:
		var center := _frame.view * Vector3(ball.x, ball.y, ball.z)
		var uniforms := {
			ball = [center.x, center.y, center.z, ball.w * _values.scale],
			groundPlane = [ground.x, ground.y, ground.z, -ground.d] if _staging.ground else [],
		}
		if ball.w > 0:
			_gpu.draw({vertex = "export/ball.vert", fragment = "post/imprint_sphere.frag"}, {blend = "max"}, uniforms.merged(_values))


func _overlay() -> void:
	_begin()
	_gpu.draw({fragment = "post/copy.frag"}, {}, {source = _values.inkColor})
	_draw_surfaces(["BLENDED"], {blend = "over", depth = "test"}, _is_translucent)


func _fullscreen() -> void:
	_begin()
	_gpu.draw({fragment = _job.draw.shader, defines = _job.draw.get("defines", []), constants = _values.constants}, {}, _values)
